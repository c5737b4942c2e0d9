#include "core/iteration/Improver.h"

#include "core/base/Numeric.h"
#include "core/iteration/RowTree.h"
#include "core/linear/Components.h"
#include "core/transport/Submodular.h"
#include "core/transport/TransportSimplex.h"

namespace lockstep {

namespace {

static_assert(2 * Chain::MaxStates <= TreeLink::MostNodes, "Each row's tree is stored with narrow links.");

/// Up to here every start is quick, so ties go one way whatever the order of the states.
constexpr int FewPairs = 100;

/// The mean row of a chain in which every move is possible; otherwise empty.
std::vector<double> meanRowIfDense(const SparseMatrix &transitions)
{
    constexpr int SmallestWorthIt = 12;
    const std::size_t size = transitions.size();
    if (size < SmallestWorthIt || transitions.values.size() < size * size)
        return {};
    std::vector<double> mean(size);
    for (int row = 0; row < transitions.size(); ++row)
        transitions.forEachIn(row, [&](int column, double probability) { mean[column] += probability; });
    normalise(mean);
    return mean;
}

/// Whether some pair can choose between pairs of different priority.
bool canChoosePriority(const RowGoal &goal, const PreparedProblem &problem)
{
    const int parts = goal.priorityForbids ? 1 : problem.separateParts();
    std::vector ranges(parts, std::pair(Infinity, -Infinity));
    for (std::size_t pair = 0; pair < goal.priority.size(); ++pair) {
        auto &[least, greatest] = ranges[parts > 1 ? problem.productClassOf()[pair] : 0];
        least = std::min(least, goal.priority[pair]);
        greatest = std::max(greatest, goal.priority[pair]);
    }
    return std::ranges::any_of(
        ranges, [&](const auto &range) { return range.second - range.first > goal.priorityTolerance / 2; });
}

SparseMatrix emptyVertexRows(const PreparedProblem &problem)
{
    SparseMatrix rows;
    rows.starts.reserve(problem.pairCount() + 1);
    for (int x = 0; x < problem.xSize(); ++x)
        for (int y = 0; y < problem.ySize(); ++y)
            rows.starts.push_back(rows.starts.back() + problem.x().transitions.lengthOf(x)
                                  + problem.y().transitions.lengthOf(y) - 1);
    rows.columns.resize(rows.starts.back());
    rows.values.resize(rows.starts.back());
    return rows;
}

} // namespace

/// One thread's share of an improvement.
class Improver::RowSolver {
public:
    struct Shared {
        const RowGoal &goal;
        bool priorityVaries;
        bool startsAtNorthWest;
        std::vector<double> meanDemand;
        SparseMatrix rows;
        RowChanges changes;
        Buffer<double> bounds;
    };

    RowSolver(Improver &improver, Shared &shared, const Execution &execution)
        : m_problem(improver.m_problem), m_p(m_problem.x().transitions), m_q(m_problem.y().transitions),
          m_trees(improver.m_trees), m_old(improver.m_current ? &improver.m_current->matrix() : nullptr),
          m_shared(shared), m_goal(shared.goal), m_simplex(m_p.longestRow(), m_q.longestRow(), execution),
          m_spareTree(m_p.longestRow() + m_q.longestRow()), m_meanTree(m_spareTree.size()),
          m_treeReader(m_p.size(), m_q.size())
    {
    }

    void resume(int pair, const SparseMatrix &rows)
    {
        goTo(pair);
        m_simplex.setMarginals(m_p.valuesOf(m_x), m_q.valuesOf(m_y));
        // Flows are summed toward the root. Keep only a tree that is rooted at a heavy source, so that a near-1 entry
        // never swamps a small flow.
        const std::span<const double> supply = m_p.valuesOf(m_x);
        const bool hasTree = m_treeReader.read(rows.columnsOf(pair), m_p.columnsOf(m_x), m_q.columnsOf(m_y), m_tree)
            && supply[m_tree.front().parent] * static_cast<double>(supply.size()) >= 0.5;
        if (!hasTree || !m_simplex.startIfFeasible(m_tree)) {
            m_table.gather(m_values, m_problem.ySize(), m_p.columnsOf(m_x), m_q.columnsOf(m_y));
            m_simplex.setCosts(m_table, m_goal.tolerance);
            if (hasTree) {
                m_transposedTable.assignTransposed(m_table);
                m_simplex.startFromDualFeasible(m_tree, m_transposedTable);
            } else {
                m_simplex.startGreedily();
            }
            m_simplex.optimise();
            m_simplex.storeTree(m_tree);
        }
        writeArcs();
    }

    void solve(int pair)
    {
        goTo(pair);
        if (keepRow())
            return;
        if (m_old && (m_p.lengthOf(m_x) == 1 || m_q.lengthOf(m_y) == 1)) { // it has only one plan
            copyRow(*m_old);
            m_shared.bounds[m_pair] = expectedChange(*m_old, m_values);
            return;
        }
        gatherValues();
        startSimplex();

        const bool priorityMatters = m_shared.priorityVaries && gatherPriorities();
        const bool improved = priorityMatters ? optimisePriorityThenValue() : m_simplex.optimise();
        const double value = writeRow();
        if (!priorityMatters || m_goal.priorityForbids)
            setBound(value);
        recordChange(improved, value);
    }

    void addSummaryTo(Improvement &improvement) const
    {
        improvement.boundRounding = std::max(improvement.boundRounding, m_boundRounding);
        improvement.largestSaving = std::max(improvement.largestSaving, m_largestSaving);
        improvement.priorityImproved |= m_priorityImproved;
    }

private:
    void goTo(int pair)
    {
        m_pair = pair;
        m_x = pair / m_problem.ySize();
        m_y = pair % m_problem.ySize();
        m_tree = std::span(m_trees).subspan(m_shared.rows.starts[pair], m_shared.rows.lengthOf(pair));
        const bool hasOwnValues = !m_goal.recurrentValues.empty() && m_problem.productClassOf()[pair] >= 0;
        m_values = hasOwnValues ? m_goal.recurrentValues : m_goal.values;
    }

    bool isForbidden() const
    {
        return m_goal.priorityForbids && !m_goal.priority.empty() && m_goal.priority[m_pair] > 0;
    }

    /// Returns false if the pair is free to change its plan.
    bool keepRow()
    {
        const SparseMatrix *const kept = m_goal.keptRows;
        const bool isKept = kept && kept->size() > 0 && kept->lengthOf(m_pair) > 0;
        if (!isKept && !(m_old && isForbidden()))
            return false;
        copyRow(isKept ? *kept : *m_old);
        m_shared.bounds[m_pair] = 0;
        return true;
    }

    void copyRow(const SparseMatrix &from)
    {
        const auto start = static_cast<std::ptrdiff_t>(m_shared.rows.starts[m_pair]);
        std::ranges::copy(from.columnsOf(m_pair), m_shared.rows.columns.begin() + start);
        std::ranges::copy(from.valuesOf(m_pair), m_shared.rows.values.begin() + start);
    }

    /// Against a dense Y, all the rows of one x have the same costs.
    void gatherValues()
    {
        if (m_x == m_sharedCostsOf)
            return;
        m_table.gather(m_values, m_problem.ySize(), m_p.columnsOf(m_x), m_q.columnsOf(m_y));
        if (m_shared.meanDemand.empty())
            return;
        m_sharedCostsOf = m_x;
        if (m_old || m_shared.startsAtNorthWest)
            return;
        m_transposedTable.assignTransposed(m_table);
        m_simplex.setMarginals(m_p.valuesOf(m_x), m_shared.meanDemand);
        m_simplex.setCosts(m_table, m_goal.tolerance);
        m_simplex.startGreedily();
        m_simplex.optimise();
        m_simplex.storeTree(m_meanTree);
    }

    void startSimplex()
    {
        m_simplex.setMarginals(m_p.valuesOf(m_x), m_q.valuesOf(m_y));
        m_simplex.setCosts(m_table, m_goal.tolerance);
        if (m_old)
            m_simplex.startFromFeasible(m_tree);
        else if (m_shared.startsAtNorthWest)
            m_simplex.startAtNorthWest();
        else if (m_x == m_sharedCostsOf)
            m_simplex.startFromDualFeasible(std::span(m_meanTree).first(m_tree.size()), m_transposedTable);
        else
            m_simplex.startGreedily();
    }

    /// Returns whether the priority differs between the pairs that this one can move to.
    bool gatherPriorities()
    {
        m_priorities.gather(m_goal.priority, m_problem.ySize(), m_p.columnsOf(m_x), m_q.columnsOf(m_y));
        double least = Infinity;
        double greatest = -Infinity;
        for (int i = 0; i < m_priorities.rows(); ++i) {
            for (int j = 0; j < m_priorities.columns(); ++j) {
                least = std::min(least, m_priorities(i, j));
                greatest = std::max(greatest, m_priorities(i, j));
            }
        }
        return greatest - least > m_goal.priorityTolerance / 2;
    }

    bool optimisePriorityThenValue()
    {
        // A long-run bound needs the unrestricted optimum for the bias, from which the row itself must not start.
        if (!m_goal.priorityForbids && m_problem.productClassOf()[m_pair] >= 0) {
            m_simplex.storeTree(m_spareTree);
            m_simplex.optimise();
            setBound(writeArcs());
            m_simplex.startFromFeasible(std::span(m_spareTree).first(m_tree.size()));
        }
        m_simplex.setCosts(m_priorities, m_goal.priorityTolerance);
        const bool priorityImproved = m_simplex.optimise();
        m_priorityImproved |= priorityImproved && m_old;
        m_restrictedTable.gather(m_values, m_problem.ySize(), m_p.columnsOf(m_x), m_q.columnsOf(m_y));
        m_simplex.forbidSuboptimalArcs(m_restrictedTable);
        m_simplex.setCosts(m_restrictedTable, m_goal.tolerance);
        return m_simplex.optimise() || priorityImproved;
    }

    /// Returns the row's expected change of value.
    double writeRow()
    {
        if (m_old && !m_simplex.hasNewTree()) {
            copyRow(*m_old);
            return expectedChange(*m_old, m_values);
        }
        m_simplex.storeTree(m_tree);
        return writeArcs();
    }

    double writeArcs()
    {
        const auto xs = m_p.columnsOf(m_x);
        const auto ys = m_q.columnsOf(m_y);
        const int n = m_problem.ySize();
        SparseMatrix &rows = m_shared.rows;
        std::size_t next = rows.starts[m_pair];
        m_simplex.forEachArc([&](int source, int sink, double flow) {
            rows.columns[next] = xs[source] * n + ys[sink];
            rows.values[next++] = flow;
        });
        return expectedChange(rows, m_values);
    }

    /// Summing differences keeps the digits that a sticky chain's large bias would swamp.
    double expectedChange(const SparseMatrix &rows, std::span<const double> values) const
    {
        const auto flows = rows.valuesOf(m_pair);
        return std::transform_reduce(
            flows.begin(), flows.end(), rows.columnsOf(m_pair).begin(), 0.0, std::plus(),
            [&, own = values[m_pair]](double flow, int target) { return flow * (values[target] - own); });
    }

    void setBound(double value)
    {
        if (!m_goal.priorityForbids && m_problem.productClassOf()[m_pair] < 0)
            return;
        const double uncertainty = m_simplex.valueUncertainty();
        m_shared.bounds[m_pair] = value - uncertainty;
        m_boundRounding = std::max(m_boundRounding, uncertainty);
    }

    /// The old coupling's own equation gives its row's value, without a sum over a row that may be dense.
    double firstChange() const
    {
        return !m_goal.oldChanges.empty() ? m_goal.oldChanges[m_pair]
            : m_goal.priority.empty()     ? 0
                                          : m_goal.priority[m_pair] - m_problem.cost()[m_pair];
    }

    void recordChange(bool improved, double value)
    {
        double saving = 0;
        if (!m_old) {
            improved = m_table.rows() > 1 && m_table.columns() > 1;
            if (improved && !isForbidden())
                saving = firstChange() - value;
            m_priorityImproved |=
                m_shared.priorityVaries && expectedChange(m_shared.rows, m_goal.priority) < -m_goal.priorityTolerance;
        } else if (improved) {
            saving = expectedChange(*m_old, m_values) - value;
        }
        m_shared.changes.changed[m_pair] = improved ? 1 : 0;
        m_largestSaving = std::max(m_largestSaving, saving);
    }

    const PreparedProblem &m_problem;
    const SparseMatrix &m_p;
    const SparseMatrix &m_q;
    Buffer<TreeLink> &m_trees;
    const SparseMatrix *m_old;
    Shared &m_shared;
    const RowGoal &m_goal;
    TransportSimplex m_simplex;
    CostTable m_table;
    CostTable m_transposedTable;
    CostTable m_priorities;
    CostTable m_restrictedTable;
    std::vector<TreeLink> m_spareTree;
    /// Optimal for this x and the mean row of Y, so a few dual pivots from optimal for each real row.
    std::vector<TreeLink> m_meanTree;
    RowTreeReader m_treeReader;
    int m_sharedCostsOf = -1;

    int m_pair = 0;
    int m_x = 0;
    int m_y = 0;
    std::span<TreeLink> m_tree;
    std::span<const double> m_values; ///< What this pair's plan minimises, after the gain.

    double m_boundRounding = 0;
    double m_largestSaving = 0;
    bool m_priorityImproved = false;
};

Improver::Improver(const PreparedProblem &problem) : m_problem(problem) {}

Improvement Improver::improve(const RowGoal &goal, const Execution &execution)
{
    return solveRows(goal, nullptr, execution);
}

std::shared_ptr<const SparseCoupling> Improver::resume(const SparseMatrix &rows, std::span<const double> values,
                                                       const Execution &execution)
{
    return solveRows({values, TieTolerance}, &rows, execution).coupling;
}

std::shared_ptr<const SparseCoupling> Improver::oneStep(const Execution &execution)
{
    return improve({m_problem.cost(), TieTolerance * m_problem.costScaleAt(0)}, execution).coupling;
}

Improvement Improver::solveRows(const RowGoal &goal, const SparseMatrix *resumed, const Execution &execution)
{
    const int pairs = m_problem.pairCount();
    RowSolver::Shared shared{goal,
                             canChoosePriority(goal, m_problem),
                             !m_current && pairs > FewPairs && isNearlySubmodular(goal.values, m_problem.ySize()),
                             meanRowIfDense(m_problem.y().transitions),
                             emptyVertexRows(m_problem),
                             RowChanges{std::vector<std::uint8_t>(pairs)},
                             Buffer<double>(pairs)};
    m_trees.resize(shared.rows.values.size());

    std::vector<std::unique_ptr<RowSolver>> solvers(execution.workerCount());
    const int grain =
        shared.meanDemand.empty() ? grainFor(pairs, m_problem.moveCount() + 50.0 * pairs) : m_problem.ySize();
    const auto solveRange = [&](int begin, int end, int worker) {
        if (!solvers[worker])
            solvers[worker] = std::make_unique<RowSolver>(*this, shared, execution);
        for (int pair = begin; pair < end; ++pair) {
            execution.checkStop();
            if (resumed)
                solvers[worker]->resume(pair, *resumed);
            else
                solvers[worker]->solve(pair);
        }
    };
    if (goal.afterState) {
        constexpr int RangesForEachState = 8;
        const int n = m_problem.ySize();
        const Components classes = findComponents(m_problem.x().transitions);
        for (double done = 0; const int x : classes.states) {
            execution.forEachRange(n, std::min(grain, 1 + n / RangesForEachState), [&](int begin, int end, int worker) {
                solveRange(x * n + begin, x * n + end, worker);
            });
            goal.afterState(x, shared.rows);
            execution.report(++done / m_problem.xSize());
        }
    } else {
        execution.forEachRange(pairs, grain, [&](int begin, int end, int worker) {
            solveRange(begin, end, worker);
            if (worker == 0)
                execution.report(static_cast<double>(end) / pairs);
        });
    }

    Improvement improvement;
    for (const auto &solver : solvers)
        if (solver)
            solver->addSummaryTo(improvement);
    improvement.leastChanges = std::move(shared.bounds);
    improvement.changes = std::move(shared.changes);
    improvement.changes.count = static_cast<int>(std::ranges::count(improvement.changes.changed, 1));
    improvement.coupling = m_current = std::make_shared<SparseCoupling>(std::move(shared.rows));
    return improvement;
}

} // namespace lockstep
