#include "core/entropic/EntropicRows.h"

#include "core/base/Errors.h"
#include "core/base/MemoryAllowance.h"
#include "core/transport/LogSinkhorn.h"

#include <atomic>

namespace lockstep {
namespace {

SparseMatrix stacked(std::vector<SparseMatrix> parts, std::size_t entries, const Execution &execution)
{
    SparseMatrix whole;
    whole.columns.reserve(entries);
    whole.values.reserve(entries);
    for (SparseMatrix &part : parts) {
        execution.checkStop();
        for (int row = 1; row <= part.size(); ++row)
            whole.starts.push_back(whole.values.size() + part.starts[row]);
        whole.columns.insert(whole.columns.end(), part.columns.begin(), part.columns.end());
        whole.values.insert(whole.values.end(), part.values.begin(), part.values.end());
        part = {};
    }
    return whole;
}

} // namespace

EntropicRows solveEntropicRows(const PreparedProblem &problem, const Matrix &cost, double xi,
                               const SinkhornLimits &limits, const Execution &execution)
{
    constexpr double BytesPerEntry = 48; // the row, and the copies that evaluating and improving it make
    const SparseMatrix &p = problem.x().transitions;
    const SparseMatrix &q = problem.y().transitions;
    const int n = problem.ySize();
    const int grain = std::max(grainFor(problem.pairCount(), 20 * problem.moveCount()), problem.pairCount() / 1000);
    // Memory decides only whether this fails, never what the rows are.
    constexpr double SurelyFits = 1e6;
    const double mostEntries =
        problem.moveCount() < SurelyFits ? problem.moveCount() : execution.memory().room() / BytesPerEntry;
    std::vector<SparseMatrix> parts((problem.pairCount() + grain - 1) / grain);
    std::atomic<std::size_t> entries = 0;
    std::atomic<bool> metTolerance = true;
    execution.forEachRange(problem.pairCount(), grain, [&](int begin, int end, int worker) {
        LogSinkhorn sinkhorn(p.longestRow(), q.longestRow(), limits, execution);
        CostTable costs;
        SparseMatrix &part = parts[begin / grain];
        for (int pair = begin; pair < end; ++pair) {
            execution.checkStop();
            const auto xs = p.columnsOf(pair / n);
            const auto ys = q.columnsOf(pair % n);
            costs.gather(cost.values(), n, xs, ys);
            if (!sinkhorn.solve(p.valuesOf(pair / n), q.valuesOf(pair % n), costs, xi))
                metTolerance = false;
            const double *mass = sinkhorn.plan().data();
            for (const int x : xs)
                for (const int y : ys)
                    if (const double probability = *mass++; probability > 0)
                        part.append(x * n + y, probability);
            part.endRow();
        }
        entries += part.values.size();
        if (static_cast<double>(entries) > mostEntries)
            throw SolveError(
                "The entropic coupling does not fit in memory. Change ξ, or use the exact method, which needs less.");
        if (worker == 0)
            execution.report(static_cast<double>(end) / problem.pairCount());
    });
    return {std::make_shared<SparseCoupling>(stacked(std::move(parts), entries, execution)), metTolerance};
}

} // namespace lockstep
