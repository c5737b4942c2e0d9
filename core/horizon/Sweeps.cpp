#include "core/horizon/Sweeps.h"

#include "core/base/Numeric.h"

#include <algorithm>
#include <utility>

namespace lockstep {

namespace {

using Values = std::vector<double>;

/// One planner for each worker, made when it is first needed.
class Planners {
public:
    Planners(const HorizonCoupling &coupling, const Execution &execution)
        : m_coupling(coupling), m_execution(execution), m_planners(execution.workerCount())
    {
    }

    StepPlanner &of(int worker)
    {
        if (!m_planners[worker])
            m_planners[worker] = m_coupling.planner(m_execution);
        return *m_planners[worker];
    }

private:
    const HorizonCoupling &m_coupling;
    const Execution &m_execution;
    std::vector<std::unique_ptr<StepPlanner>> m_planners;
};

double movesAt(const HorizonCoupling &coupling, int step)
{
    return static_cast<double>(coupling.x().movesAt(step).values.size())
        * static_cast<double>(coupling.y().movesAt(step).values.size());
}

int grainAt(const HorizonCoupling &coupling, int step)
{
    constexpr double OperationsOfAMove = 10;
    return grainFor(coupling.x().sizeAt(step), OperationsOfAMove * movesAt(coupling, step));
}

/// The table of a step, in which each pair has its own cost and `ahead(x, y, worker)`.
template <typename Ahead>
Values tabulateStep(const HorizonCoupling &coupling, std::span<const double> cost, int step, const Execution &execution,
                    Ahead ahead)
{
    const std::span<const int> xs = coupling.x().statesAt(step);
    const std::span<const int> ys = coupling.y().statesAt(step);
    const std::size_t width = coupling.y().sizeAt(coupling.steps() - 1);
    Values values(xs.size() * ys.size());
    execution.forEachRange(static_cast<int>(xs.size()), grainAt(coupling, step), [&](int begin, int end, int worker) {
        for (int x = begin; x < end; ++x) {
            execution.checkStop();
            for (int y = 0; y < std::ssize(ys); ++y)
                values[x * ys.size() + y] = cost[xs[x] * width + ys[y]] + ahead(x, y, worker);
        }
    });
    return values;
}

/// Independent chains can be moved one at a time: this is V·Qᵀ.
Values afterYMoves(const SparseMatrix &moves, const Values &next, std::size_t width)
{
    Values moved(next.size() / width * moves.size());
    for (std::size_t x = 0; x < next.size() / width; ++x)
        for (int y = 0; y < moves.size(); ++y)
            moves.forEachIn(
                y, [&](int target, double mass) { moved[x * moves.size() + y] += mass * next[x * width + target]; });
    return moved;
}

/// Pᵀ·law·Q, likewise.
Values pushedIndependently(const HorizonCoupling &coupling, int step, const Values &law, const Execution &execution)
{
    const std::size_t width = coupling.y().sizeAt(step);
    const std::size_t nextWidth = coupling.y().sizeAt(step + 1);
    Values next(coupling.x().sizeAt(step + 1) * nextWidth);
    Values row(nextWidth);
    for (int x = 0; x < coupling.x().sizeAt(step); ++x) {
        execution.checkStop();
        std::ranges::fill(row, 0.0);
        for (std::size_t y = 0; y < width; ++y)
            if (const double mass = law[x * width + y]; mass > 0)
                coupling.y().movesAt(step).forEachIn(static_cast<int>(y),
                                                     [&](int target, double chance) { row[target] += mass * chance; });
        coupling.x().movesAt(step).forEachIn(x, [&](int target, double chance) {
            for (std::size_t y = 0; y < nextWidth; ++y)
                next[target * nextWidth + y] += chance * row[y];
        });
    }
    return next;
}

/// The plans are found in parallel, but their masses are added in one order, so threads do not change the sums.
Values pushedByPlans(const HorizonCoupling &coupling, int step, const Values &law, Planners &planners,
                     const Execution &execution)
{
    constexpr int RowsAtOnce = 256;
    const std::size_t width = coupling.y().sizeAt(step);
    const std::size_t nextWidth = coupling.y().sizeAt(step + 1);
    const int rows = coupling.x().sizeAt(step);
    Values next(coupling.x().sizeAt(step + 1) * nextWidth);
    std::vector<std::vector<std::pair<std::size_t, double>>> arrivals(std::min(rows, RowsAtOnce));
    for (int first = 0; first < rows; first += RowsAtOnce) {
        execution.forEachRange(
            std::min(RowsAtOnce, rows - first), grainAt(coupling, step), [&](int begin, int end, int worker) {
                for (int row = begin; row < end; ++row)
                    for (std::size_t y = 0; y < width; ++y)
                        if (const double mass = law[(first + row) * width + y]; mass > 0)
                            coupling.forEachMove(planners.of(worker), step, first + row, static_cast<int>(y),
                                                 [&](int toX, int toY, double chance) {
                                                     arrivals[row].emplace_back(toX * nextWidth + toY, mass * chance);
                                                 });
            });
        for (auto &ofRow : arrivals) {
            for (const auto &[pair, mass] : ofRow)
                next[pair] += mass;
            ofRow.clear();
        }
    }
    return next;
}

} // namespace

void BackwardInduction::sweep(int count, const Execution &execution)
{
    const Schedule &xs = m_coupling.x();
    const Schedule &ys = m_coupling.y();
    if (m_trees.empty() && xs.isConstant() && ys.isConstant() && m_coupling.steps() > 2)
        m_trees.resize(xs.movesAt(0).values.size() * ys.sizeAt(0) + ys.movesAt(0).values.size() * xs.sizeAt(0));
    Planners planners(m_coupling, execution);
    count = std::min(count, m_coupling.firstBest());
    for (int done = 0; done < count; ++done) {
        const int step = m_coupling.firstBest() - 1;
        const SparseMatrix &p = xs.movesAt(step);
        const SparseMatrix &q = ys.movesAt(step);
        const PlanGoal goal = m_coupling.goalAt(step + 1, m_coupling.bestValues());
        const std::size_t width = goal.width;
        const auto treeOf = [&](int x, int y) {
            const std::size_t first =
                p.starts[x] * q.size() + x * q.values.size() + std::size_t{1} * y * p.lengthOf(x) + q.starts[y];
            return m_trees.empty() ? std::span<TreeLink>()
                                   : std::span(m_trees).subspan(first, p.lengthOf(x) + q.lengthOf(y) - 1);
        };
        std::vector<double> slackOfRow(p.size());
        Values values = tabulateStep(m_coupling, m_coupling.cost(), step, execution, [&](int x, int y, int worker) {
            double ahead = 0;
            const double slack = planners.of(worker).forEachMove(
                {p, x}, {q, y}, goal,
                [&](int toX, int toY, double mass) { ahead += mass * goal.values[toX * width + toY]; }, treeOf(x, y),
                m_hasTrees);
            slackOfRow[x] = std::max(slackOfRow[x], slack);
            return ahead;
        });
        m_hasTrees = !m_trees.empty() && goal.shape != PlanGoal::Shape::Submodular;
        m_slack += std::ranges::max(slackOfRow);
        m_coupling.takeSweep(std::make_shared<Values>(std::move(values)));
        execution.report((done + 1.0) / count);
    }
}

Values valuesUnder(const HorizonCoupling &coupling, std::span<const double> cost, const Execution &execution)
{
    const bool isOwn = std::ranges::equal(cost, coupling.cost());
    Values values = isOwn ? *coupling.bestValues() : Values(cost.begin(), cost.end());
    Planners planners(coupling, execution);
    for (int step = (isOwn ? coupling.firstBest() : coupling.steps() - 1) - 1; step >= 0; --step) {
        const std::size_t nextWidth = coupling.y().sizeAt(step + 1);
        const std::size_t width = coupling.y().sizeAt(step);
        const bool isIndependent = coupling.isIndependentAt(step);
        const Values next =
            isIndependent ? afterYMoves(coupling.y().movesAt(step), values, nextWidth) : std::move(values);
        values = tabulateStep(coupling, cost, step, execution, [&](int x, int y, int worker) {
            double ahead = 0;
            if (isIndependent)
                coupling.x().movesAt(step).forEachIn(
                    x, [&](int toX, double mass) { ahead += mass * next[toX * width + y]; });
            else
                coupling.forEachMove(planners.of(worker), step, x, y, [&](int toX, int toY, double mass) {
                    ahead += mass * next[toX * nextWidth + toY];
                });
            return ahead;
        });
    }
    return values;
}

SparseMatrix lawsUnder(const HorizonCoupling &coupling, std::span<const double> start, const Execution &execution)
{
    const int width = coupling.y().sizeAt(coupling.steps() - 1);
    Values law;
    for (const int x : coupling.x().statesAt(0))
        for (const int y : coupling.y().statesAt(0))
            law.push_back(start[x * width + y]);
    Planners planners(coupling, execution);
    SparseMatrix laws;
    Values ofStates(start.size());
    for (int step = 0; step < coupling.steps(); ++step, laws.endRow()) {
        auto mass = law.begin();
        for (const int x : coupling.x().statesAt(step))
            for (const int y : coupling.y().statesAt(step))
                if (const double here = *mass++; here > 0)
                    ofStates[x * width + y] += here;
        for (int pair = 0; pair < std::ssize(ofStates); ++pair)
            if (ofStates[pair] > 0)
                laws.append(pair, std::exchange(ofStates[pair], 0.0));
        if (step + 1 < coupling.steps())
            law = coupling.isIndependentAt(step) ? pushedIndependently(coupling, step, law, execution)
                                                 : pushedByPlans(coupling, step, law, planners, execution);
    }
    return laws;
}

double movesOver(const HorizonCoupling &coupling)
{
    double moves = 0;
    for (int step = 0; step + 1 < coupling.steps(); ++step)
        moves += movesAt(coupling, step);
    return moves;
}

double horizonBytes(const Chain &x, const Chain &y, int steps)
{
    constexpr double BytesOfAStep = 200; // for its table's allocation and its share of the lists
    const std::vector<double> xs = Schedule::nodeCounts(x, steps);
    const std::vector<double> ys = Schedule::nodeCounts(y, steps);
    const double pairs = 1.0 * x.size() * y.size();
    double kept = 0;
    double largest = 0;
    for (std::size_t step = 0; std::cmp_less(step, steps); ++step) {
        const double nodes = xs[std::min(step, xs.size() - 1)] * ys[std::min(step, ys.size() - 1)];
        kept += BytesOfAStep + 8 * nodes + 12 * std::min(nodes, pairs); // its values, and its law
        largest = std::max(largest, nodes);
    }
    const bool hasTrees = !x.timing().changesByStep() && !y.timing().changesByStep();
    const auto links =
        static_cast<double>(x.transitions().values.size() * y.size() + y.transitions().values.size() * x.size());
    return kept + 2 * 8 * largest + 120 * pairs + (hasTrees ? sizeof(TreeLink) * links : 0);
}

} // namespace lockstep
