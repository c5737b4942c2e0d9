#include "core/solver/Sensitivity.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <set>

// An optimal plan's potentials sum to the value of each move that it uses. If those moves join all of its states, that
// fixes the potentials up to a constant, the plan keeps its shape under a small change, and they give the slope.
// If they do not, the pieces can slide against each other, and the slopes on the two sides can differ.
namespace lockstep {
namespace {

/// Relative to the values compared. It is above the error of an iterative evaluation.
constexpr double TiedValues = 1e-9;

class PlanPotentials {
public:
    PlanPotentials(std::span<const double> values, int xSize, int ySize)
        : m_values(values), m_xSize(xSize), m_ySize(ySize), m_neighbours(xSize + ySize), m_potential(xSize + ySize),
          m_piece(xSize + ySize)
    {
    }

    /// Returns whether the plan joins all of these states. It must use no others.
    bool read(std::span<const Transition> plan, std::span<const int> xStates, std::span<const int> yStates)
    {
        m_nodes.assign(xStates.begin(), xStates.end());
        for (const int y : yStates)
            m_nodes.push_back(m_xSize + y);
        for (const int node : m_nodes) {
            m_neighbours[node].clear();
            m_piece[node] = -1;
        }
        for (const Transition &move : plan) {
            m_neighbours[move.pair / m_ySize].push_back(m_xSize + move.pair % m_ySize);
            m_neighbours[m_xSize + move.pair % m_ySize].push_back(move.pair / m_ySize);
        }
        int pieces = 0;
        for (const int node : m_nodes)
            if (m_piece[node] < 0)
                spreadFrom(node, pieces++);
        m_treeMoves = static_cast<int>(m_nodes.size()) - pieces;
        return pieces == 1;
    }

    double ofX(int state) const { return m_potential[state]; }
    double ofY(int state) const { return m_potential[m_xSize + state]; }

    /// Whether more moves meet the potentials than a tree has, so that another plan is as good.
    bool hasTie(std::span<const int> xStates, std::span<const int> yStates, double tolerance) const
    {
        int tight = 0;
        for (const int x : xStates)
            for (const int y : yStates)
                if (m_piece[x] == m_piece[m_xSize + y]
                    && std::abs(valueOf(x, m_xSize + y) - ofX(x) - ofY(y)) <= tolerance)
                    ++tight;
        return tight > m_treeMoves;
    }

private:
    double valueOf(int node, int other) const
    {
        return m_values[std::min(node, other) * m_ySize + std::max(node, other) - m_xSize];
    }

    void spreadFrom(int root, int piece)
    {
        m_potential[root] = 0;
        m_piece[root] = piece;
        for (std::vector<int> waiting{root}; !waiting.empty();) {
            const int node = waiting.back();
            waiting.pop_back();
            for (const int next : m_neighbours[node]) {
                if (m_piece[next] < 0) {
                    m_piece[next] = piece;
                    m_potential[next] = valueOf(node, next) - m_potential[node];
                    waiting.push_back(next);
                }
            }
        }
    }

    std::span<const double> m_values;
    int m_xSize;
    int m_ySize;
    int m_treeMoves = 0;
    std::vector<int> m_nodes; ///< X's states, and Y's after all of X's.
    std::vector<std::vector<int>> m_neighbours;
    std::vector<double> m_potential;
    std::vector<int> m_piece;
};

void requireSlopes(const Problem &problem, const Solution &solution, const Matrix &values)
{
    if (solution.isInfinite())
        throw InputError("An infinite cost has no sensitivity.");
    if (solution.status != Status::Optimal || !solution.coupling || values.isEmpty())
        throw InputError("The sensitivity needs a cost that the exact method has proved optimal.");
    if (values.rows() != problem.x().size() || values.columns() != problem.y().size()
        || solution.law().values().size() != values.values().size())
        throw InputError("The solution is not of this problem.");
}

/// Adds weight·(f(target) − E f) to each arrow out of the state. A weight that is not a number marks a kink.
template <typename Potential>
void addSlopes(SparseMatrix &slopes, const Chain &chain, int state, double weight, Potential potentialOf)
{
    const SparseMatrix &arrows = chain.transitions();
    if (arrows.lengthOf(state) == 1) // it cannot grow
        return;
    double mean = 0;
    arrows.forEachIn(state, [&](int target, double probability) { mean += probability * potentialOf(target); });
    for (std::size_t k = arrows.starts[state]; k < arrows.starts[state + 1]; ++k)
        slopes.values[k] += weight * (potentialOf(arrows.columns[k]) - mean);
}

void noteKinks(const SparseMatrix &slopes, const Chain &chain, std::string_view chainName, Notices &notices)
{
    std::vector<int> kinked;
    for (int state = 0; state < chain.size(); ++state)
        if (std::isnan(slopes.valuesOf(state).front()))
            kinked.push_back(state);
    if (kinked.empty())
        return;
    notices.push_back(
        {Notice::Kind::Doubtful,
         concat("No sensitivity is given for the arrows out of ", inQuotes(chain.names()[kinked.front()]),
                kinked.size() > 1 ? " and " + counted(std::ssize(kinked) - 1, "other state") : "", " of ", chainName,
                ". Probabilities of the two chains match exactly there, so the cost can have a kink: "
                "raising an arrow and lowering it need not have opposite effects.")});
}

/// Whether the two starts could be joined in another way at the same cost.
bool hasTiedStart(const Solution &solution, PlanPotentials &potentials, double tolerance)
{
    if (!solution.objective.isFromStart() || solution.objective.startCoupling != StartCoupling::Optimal)
        return false;
    std::vector<Transition> plan;
    std::set<int> xStates;
    std::set<int> yStates;
    for (int pair = 0; pair < std::ssize(solution.start.values()); ++pair) {
        if (const double mass = solution.start.values()[pair]; mass > 0) {
            plan.push_back({pair, mass});
            xStates.insert(pair / solution.start.columns());
            yStates.insert(pair % solution.start.columns());
        }
    }
    const std::vector xs(xStates.begin(), xStates.end());
    const std::vector ys(yStates.begin(), yStates.end());
    potentials.read(plan, xs, ys);
    return potentials.hasTie(xs, ys, tolerance);
}

bool hasRivalClasses(const Solution &solution)
{
    return std::ranges::any_of(solution.noticeValues, [](const Notice &notice) {
        return notice.kind == Notice::Kind::SeveralClasses || notice.kind == Notice::Kind::SharedPeriod;
    });
}

} // namespace

Sensitivity sensitivityOf(const Problem &problem, const Solution &solution, const std::stop_token &stop)
{
    const ObjectiveOptions &objective = solution.objective;
    const Matrix &values = objective.isFromStart() ? solution.startCost : solution.bias;
    requireSlopes(problem, solution, values);
    Sensitivity result{problem.x().transitions(), problem.y().transitions()};
    std::ranges::fill(result.x.values, 0.0);
    std::ranges::fill(result.y.values, 0.0);
    if (objective.survival() == 0)
        return result;

    // Settled pairs have no visits, but a kink there can unsettle them, so this follows the coupling and not the law.
    const std::span<const double> first = (objective.isFromStart() ? solution.start : solution.stationary).values();
    std::vector<int> reached;
    std::vector<bool> isReached(problem.pairCount());
    const auto reach = [&](int pair) {
        if (!isReached[pair])
            reached.push_back(pair);
        isReached[pair] = true;
    };
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        if (first[pair] > 0)
            reach(pair);

    double scale = largestMagnitude(problem.cost().values());
    for (const double value : values.values())
        scale = std::isfinite(value) ? std::max(scale, std::abs(value)) : scale;
    PlanPotentials potentials(values.values(), problem.x().size(), problem.y().size());
    result.mayBeTied = hasTiedStart(solution, potentials, TiedValues * scale) || hasRivalClasses(solution);
    for (std::size_t next = 0; next < reached.size();) {
        if (stop.stop_requested())
            throw Cancelled();
        const int pair = reached[next++];
        const int x = pair / problem.y().size();
        const int y = pair % problem.y().size();
        const auto xTargets = problem.x().transitions().columnsOf(x);
        const auto yTargets = problem.y().transitions().columnsOf(y);
        const std::vector<Transition> plan = solution.coupling->row(pair);
        for (const Transition &move : plan)
            reach(move.pair);
        double weight = solution.law().values()[pair] * objective.survival() / objective.stepWeight();
        if (!potentials.read(plan, xTargets, yTargets))
            weight = std::numeric_limits<double>::quiet_NaN();
        addSlopes(result.x, problem.x(), x, weight, [&](int state) { return potentials.ofX(state); });
        addSlopes(result.y, problem.y(), y, weight, [&](int state) { return potentials.ofY(state); });
        result.mayBeTied =
            result.mayBeTied || (weight != 0 && potentials.hasTie(xTargets, yTargets, TiedValues * scale));
    }
    noteKinks(result.x, problem.x(), "X", result.notices);
    noteKinks(result.y, problem.y(), "Y", result.notices);
    if (result.mayBeTied)
        result.notices.push_back({Notice::Kind::Doubtful,
                                  "Other couplings may be optimal too, and the sensitivities are those of this one. If "
                                  "theirs differ, the cost has a kink, and a change may cost less than is shown."});
    return result;
}

} // namespace lockstep
