#include "core/precise/QuadIteration.h"

#include "core/base/Errors.h"
#include "core/base/MemoryAllowance.h"
#include "core/base/Numeric.h"
#include "core/precise/QuadEvaluator.h"
#include "core/precise/QuadPlan.h"

namespace lockstep {
namespace {

std::vector<std::vector<Quad>> exactLawsOf(const SparseMatrix &transitions)
{
    std::vector<std::vector<Quad>> laws;
    for (int state = 0; state < transitions.size(); ++state) {
        const std::span<const double> row = transitions.valuesOf(state);
        std::vector<Quad> &law = laws.emplace_back(row.begin(), row.end());
        law[indexOfLargest(row)] = 0;
        law[indexOfLargest(row)] = 1 - std::reduce(law.begin(), law.end());
    }
    return laws;
}

/// Every pair's plan, with each arc of its tree as an entry.
class QuadPlans {
public:
    QuadPlans(const PreparedProblem &problem, const SparseMatrix &rows)
        : m_p(problem.x().transitions), m_q(problem.y().transitions), m_xLaws(exactLawsOf(m_p)),
          m_yLaws(exactLawsOf(m_q)), m_rows{{rows.starts.begin(), rows.starts.end()},
                                            {rows.columns.begin(), rows.columns.end()},
                                            std::vector<Quad>(rows.values.size())},
          m_leastChanges(problem.pairCount())
    {
    }

    const SparseRows<Quad> &rows() const { return m_rows; }
    std::span<const double> leastChanges() const { return m_leastChanges; }

    SparseMatrix rounded() const
    {
        SparseMatrix matrix;
        matrix.starts.assign(m_rows.starts.begin(), m_rows.starts.end());
        matrix.columns.assign(m_rows.columns.begin(), m_rows.columns.end());
        for (const Quad flow : m_rows.values)
            matrix.values.push_back(static_cast<double>(flow));
        return matrix;
    }

    /// With no gain, it only finds the flows, and mends the trees that rounding had passed as feasible.
    /// Returns whether any plan got better.
    bool improve(std::span<const Quad> gain, std::span<const Quad> bias, const Execution &execution)
    {
        constexpr int Grain = 16;
        std::vector<std::uint8_t> isBetter(m_leastChanges.size());
        execution.forEachRange(static_cast<int>(isBetter.size()), Grain, [&](int begin, int end, int) {
            QuadPlan plan(m_p.longestRow() + m_q.longestRow());
            for (int pair = begin; pair < end; ++pair) {
                execution.checkStop();
                isBetter[pair] = improveRow(plan, pair, gain, bias) ? 1 : 0;
            }
        });
        return std::ranges::count(isBetter, 1) > 0;
    }

private:
    bool improveRow(QuadPlan &plan, int pair, std::span<const Quad> gain, std::span<const Quad> bias)
    {
        const int n = m_q.size();
        const std::span<const int> xs = m_p.columnsOf(pair / n);
        const std::span<const int> ys = m_q.columnsOf(pair % n);
        const auto placeOf = [](std::span<const int> states, int state) {
            return static_cast<Node>(std::ranges::lower_bound(states, state) - states.begin());
        };
        // Measured from the pair's own, since only differences matter and they keep more digits.
        const auto tableOf = [&](std::span<const Quad> values) {
            std::vector<Quad> table;
            for (std::size_t cell = 0; cell < xs.size() * ys.size() && !values.empty(); ++cell)
                table.push_back(values[xs[cell / ys.size()] * n + ys[cell % ys.size()]] - values[pair]);
            return table;
        };
        std::vector<TreeEdge> tree;
        for (std::size_t k = m_rows.starts[pair]; k < m_rows.starts[pair + 1]; ++k)
            tree.push_back({placeOf(xs, m_rows.columns[k] / n),
                            static_cast<Node>(xs.size()) + placeOf(ys, m_rows.columns[k] % n)});

        bool isBetter = !plan.start(m_xLaws[pair / n], m_yLaws[pair % n], tree);
        if (isBetter || !gain.empty()) {
            const std::vector<Quad> gains = tableOf(gain);
            const std::vector<Quad> biases = tableOf(bias);
            isBetter |= plan.optimise({gains, biases});
            m_leastChanges[pair] = static_cast<double>(plan.leastBias({gains, biases}));
        }
        std::size_t next = m_rows.starts[pair];
        plan.forEachArc([&](Node source, Node sink, Quad flow) {
            m_rows.columns[next] = xs[source] * n + ys[sink];
            m_rows.values[next++] = flow;
        });
        return isBetter;
    }

    const SparseMatrix &m_p;
    const SparseMatrix &m_q;
    std::vector<std::vector<Quad>> m_xLaws;
    std::vector<std::vector<Quad>> m_yLaws;
    SparseRows<Quad> m_rows;
    std::vector<double> m_leastChanges;
};

} // namespace

std::optional<Candidate> refineInQuadPrecision(const PreparedProblem &problem, const SparseMatrix &rows,
                                               std::span<const double> bias, Certificate &certificate,
                                               const Execution &execution)
{
    constexpr int MostRounds = 40;
    constexpr double MostMoves = 5e8; // about a minute for each round
    constexpr double BytesPerEntry = 100;
    if (problem.moveCount() > MostMoves
        || BytesPerEntry * static_cast<double>(rows.values.size()) > execution.memory().bytes())
        return std::nullopt;
    QuadPlans plans(problem, rows);
    plans.improve({}, std::vector<Quad>(bias.begin(), bias.end()), execution);
    std::optional<Candidate> proved;
    for (int round = 0, isBetter = 1; round < MostRounds && isBetter; ++round) {
        const auto coupling = std::make_shared<SparseCoupling>(plans.rounded());
        std::optional<QuadEvaluation> wide;
        try {
            wide = evaluateInQuadPrecision(plans.rows(), coupling->matrix(), problem.cost(), execution);
        } catch (const SolveError &) { // the memory is not free after all, and the bounds so far are still worth having
            break;
        }
        if (!wide)
            break;
        isBetter = plans.improve(wide->gain, wide->bias, execution) ? 1 : 0;
        certificate.add(plans.leastChanges(), 0);
        const Candidate candidate{coupling, std::move(wide->rounded)};
        if (!certificate.closesGap(*candidate.evaluation))
            continue;
        proved = candidate;
        // No bound covers a pair that can still choose between closed classes.
        if (certificate.provesEveryStart(*candidate.evaluation) && !problem.leavesChoiceOfClass())
            break;
    }
    return proved;
}

} // namespace lockstep
