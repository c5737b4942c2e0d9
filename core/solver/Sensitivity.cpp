#include "core/solver/Sensitivity.h"

#include "core/base/Execution.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/ChainStructure.h"
#include "core/coupling/SparseCoupling.h"
#include "core/horizon/HorizonCoupling.h"
#include "core/iteration/Proof.h"
#include "core/linear/Components.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Posing.h"
#include "core/solver/PlanPotentials.h"
#include "core/start/PlanFinder.h"
#include "core/start/SparseSums.h"
#include "core/transport/LawTransport.h"

#include <set>

namespace lockstep {
namespace {

/// Relative to the values compared. It is above the error of an iterative evaluation.
constexpr double TiedValues = 1e-9;

/// The sides of a kink take time like the cube of the pieces of a plan. This many steps take a few seconds.
constexpr double MostWorkOnKinks = 2e10;
constexpr double Unknown = std::numeric_limits<double>::quiet_NaN();

void requireSlopes(const Problem &problem, const Solution &solution, const Matrix &values)
{
    if (solution.isInfinite())
        throw InputError("An infinite cost has no sensitivity.");
    if (solution.status != Status::Optimal || !solution.coupling || values.isEmpty())
        throw InputError("The sensitivity needs a cost that is proved optimal, as the exact method's is.");
    if (values.rows() != problem.x().size() || values.columns() != problem.y().size()
        || solution.law().values().size() != values.values().size())
        throw InputError("The solution is not of this problem.");
}

/// Sums one chain's slopes over the plans that its states take part in.
class SlopeSums {
public:
    /// `firstNode` is 0 for X. `tolerance` is that of the values.
    SlopeSums(const Chain &chain, int firstNode, double tolerance)
        : m_arrows(chain.transitions()), m_firstNode(firstNode), m_tolerance(tolerance), m_sides{m_arrows, m_arrows},
          m_weights(chain.size())
    {
        std::ranges::fill(m_sides.raising.values, 0.0);
        std::ranges::fill(m_sides.lowering.values, 0.0);
    }

    void add(int state, double weight, const PlanPotentials &plan)
    {
        if (m_arrows.lengthOf(state) == 1) // it cannot grow
            return;
        m_weights[state] += weight;
        double mean = 0;
        m_arrows.forEachIn(state, [&](int target, double probability) {
            mean += probability * plan.potentialOf(m_firstNode + target);
        });
        for (std::size_t k = m_arrows.starts[state]; k < m_arrows.starts[state + 1]; ++k) {
            const int node = m_firstNode + m_arrows.columns[k];
            const double slope = plan.potentialOf(node) - mean;
            // More for a state of X must go out to Y's, and more for one of Y must come in.
            const double raising = slope + (m_firstNode == 0 ? plan.tollFrom(node) : plan.tollTo(node));
            const double lowering = !plan.isInUse(node)
                ? raising // dust can only grow
                : slope - (m_firstNode == 0 ? plan.tollTo(node) : plan.tollFrom(node));
            // A kink where the chains rest for ever makes the total infinite.
            const bool unsettles = weight == 0 && raising - lowering > m_tolerance;
            m_sides.raising.values[k] += unsettles ? Unknown : weight * raising;
            m_sides.lowering.values[k] += unsettles ? Unknown : weight * lowering;
        }
    }

    void giveUp(int state)
    {
        for (std::size_t k = m_arrows.starts[state]; k < m_arrows.starts[state + 1]; ++k)
            m_sides.raising.values[k] = m_sides.lowering.values[k] = m_arrows.lengthOf(state) == 1 ? 0 : Unknown;
    }

    /// The slopes where the sides agree, and the sides.
    std::pair<SparseMatrix, SidedSlopes> result() const
    {
        std::pair result(m_sides.raising, m_sides);
        for (int state = 0; state < m_arrows.size(); ++state)
            for (std::size_t k = m_arrows.starts[state]; k < m_arrows.starts[state + 1]; ++k)
                if (!(m_sides.raising.values[k] - m_sides.lowering.values[k] <= m_tolerance * m_weights[state]))
                    result.first.values[k] = Unknown;
        for (SparseMatrix *slopes : {&result.second.raising, &result.second.lowering})
            std::ranges::replace_if(slopes->values, [](double slope) { return std::isinf(slope); }, Unknown);
        return result;
    }

private:
    const SparseMatrix &m_arrows;
    int m_firstNode;
    double m_tolerance;
    SidedSlopes m_sides;
    std::vector<double> m_weights;
};

void noteKinks(const SparseMatrix &slopes, const Chain &chain, std::string_view chainName, Notices &notices)
{
    std::vector<int> kinked;
    for (int state = 0; state < chain.size(); ++state)
        if (std::ranges::any_of(slopes.valuesOf(state), [](double slope) { return std::isnan(slope); }))
            kinked.push_back(state);
    if (kinked.empty())
        return;
    notices.push_back(
        {Notice::Kind::Doubtful,
         concat("The cost has a kink at arrows out of ", inQuotes(chain.names()[kinked.front()]),
                kinked.size() > 1 ? " and " + counted(std::ssize(kinked) - 1, "other state") : "", " of ", chainName,
                ", where probabilities of the two chains match exactly. Raising such an arrow and lowering it do not "
                "have opposite effects, so it has no one slope.")});
}

/// A chain that starts at one state cannot start at another.
bool hasTiedWorstPair(const Solution &solution)
{
    const int n = solution.start.columns();
    const int worst = indexOfLargest(solution.start.values());
    for (int pair = 0; pair < std::ssize(solution.start.values()); ++pair) {
        const bool isAllowed = (!solution.objective.x.isOneState() || pair / n == worst / n)
            && (!solution.objective.y.isOneState() || pair % n == worst % n);
        if (pair != worst && isAllowed
            && std::abs(solution.startCost.values()[pair] - *solution.cost) <= ProvedGap * std::abs(*solution.cost))
            return true;
    }
    return false;
}

/// Whether the two starts could be joined in another way at the same cost.
bool hasTiedStart(const Solution &solution, PlanPotentials &potentials, double tolerance)
{
    if (!solution.objective.isFromStart() || solution.objective.startCoupling == StartCoupling::Independent)
        return false;
    if (solution.objective.startCoupling == StartCoupling::Worst)
        return hasTiedWorstPair(solution);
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
    potentials.read(plan, std::vector(xStates.begin(), xStates.end()), std::vector(yStates.begin(), yStates.end()));
    potentials.findTolls();
    return potentials.hasTie(tolerance);
}

bool hasRivalClasses(const Solution &solution)
{
    return std::ranges::any_of(solution.noticeValues, [](const Notice &notice) {
        return notice.kind == Notice::Kind::SeveralClasses || notice.kind == Notice::Kind::SharedPeriod;
    });
}

/// A change at a kink leads out of the best class, and perhaps into another that is as good.
bool hasTiedClass(const Solution &solution, double tolerance)
{
    SparseMatrix coupling;
    for (int pair = 0; pair < solution.coupling->pairCount(); ++pair)
        appendRow(coupling, solution.coupling->row(pair));
    return std::ranges::count_if(analyseStructure(coupling).closedClasses,
                                 [&](const auto &closed) {
                                     return solution.startGain.values()[closed.states.front()]
                                         <= *solution.cost + tolerance;
                                 })
        > 1;
}

/// For a plan that is optimal only within the proof's gap, as an entropic one is, or one with a stray trickle of mass.
std::vector<Transition> optimalVertex(const Problem &problem, const Matrix &values, int x, int y)
{
    const auto lawOf = [](const SparseMatrix &arrows, int state) {
        Law law = Law::of(arrows.valuesOf(state));
        for (int &place : law.places)
            place = arrows.columnsOf(state)[place];
        return law;
    };
    const Execution alone;
    LawTransport transport(values.values(), values.columns(), alone);
    transport.solve(lawOf(problem.x().transitions(), x), lawOf(problem.y().transitions(), y));
    std::vector<Transition> plan;
    for (const auto &[from, to, mass] : transport.plan())
        plan.push_back({from * values.columns() + to, mass});
    return plan;
}

/// Follows the coupling and not the law, which leaves out settled pairs.
std::vector<int> reachedPairs(const Problem &problem, const Solution &solution, const std::stop_token &stop)
{
    const std::span<const double> first =
        (solution.objective.isFromStart() ? solution.start : solution.stationary).values();
    std::vector<int> reached;
    std::vector<bool> isReached(first.size());
    const bool paysOnce = descriptionOf(solution.objective.kind).paysOnce;
    const auto reach = [&](int pair) {
        if (!isReached[pair] && !(paysOnce && problem.cost().values()[pair] > 0)) // no plan counts from there
            reached.push_back(pair);
        isReached[pair] = true;
    };
    for (int pair = 0; pair < std::ssize(first); ++pair)
        if (first[pair] > 0)
            reach(pair);
    for (std::size_t next = 0; next < reached.size();) {
        throwIfStopped(stop);
        for (const Transition &move : solution.coupling->row(reached[next++]))
            reach(move.pair);
    }
    return reached;
}

/// How much each pair's plan counts. A total's visits end where it settles, but a change can unsettle it again, so here
/// they go on. They are 0 where the chains stay for ever.
std::vector<double> weightsOfPlans(const Solution &solution, std::span<const int> reached, const std::stop_token &stop)
{
    const ObjectiveOptions &objective = solution.objective;
    std::vector<double> weights(solution.law().values().begin(), solution.law().values().end());
    for (double &weight : weights)
        weight *= objective.survival() / objective.stepWeight();
    if (!descriptionOf(objective.kind).settles)
        return weights;

    const Execution execution(nullptr, stop);
    std::vector<double> entering(solution.start.values().begin(), solution.start.values().end());
    std::vector<std::vector<Transition>> settledPlans(weights.size());
    for (const int pair : reached) {
        execution.checkStop();
        if (solution.startCost.values()[pair] == 0)
            settledPlans[pair] = solution.coupling->row(pair);
        else
            for (const auto &[target, probability] : solution.coupling->row(pair))
                entering[target] += weights[pair] * probability;
    }
    const SparseMatrix settled = matrixOfPlans(settledPlans);
    const Components classes = findComponents(settled, execution);
    std::vector<double> isPassed(weights.size());
    for (std::size_t pair = 0; pair < isPassed.size(); ++pair)
        isPassed[pair] = classes.closed[classes.componentOf[pair]] ? 0 : 1;
    std::ranges::transform(weights, sparseVisits(settled, entering, 1, isPassed, execution), weights.begin(),
                           [](double before, double after) { return before + std::max(after, 0.0); });
    return weights;
}

/// Sums both chains' slopes over the plans that count.
class SlopeFinder {
public:
    SlopeFinder(const Problem &problem, double tolerance, const std::stop_token &stop)
        : m_problem(problem), m_tolerance(tolerance), m_stop(stop), m_x(problem.x(), 0, tolerance),
          m_y(problem.y(), problem.x().size(), tolerance)
    {
    }

    /// If the plan is no optimal vertex, one is found for `values`, which are null if some are infinite.
    void add(int pair, double weight, std::span<const Transition> plan, PlanPotentials &potentials,
             const Matrix *values)
    {
        throwIfStopped(m_stop);
        const int x = pair / m_problem.y().size();
        const int y = pair % m_problem.y().size();
        const auto read = [&](std::span<const Transition> moves) {
            potentials.read(moves, m_problem.x().transitions().columnsOf(x), m_problem.y().transitions().columnsOf(y));
            return potentials.isOptimalVertex(m_tolerance);
        };
        const bool isRead = (!plan.empty() && read(plan)) || (values && read(optimalVertex(m_problem, *values, x, y)));
        if (m_work += potentials.workOfTolls(); !isRead || (m_work > MostWorkOnKinks && potentials.workOfTolls() > 1)) {
            m_x.giveUp(x);
            m_y.giveUp(y);
            return;
        }
        potentials.findTolls();
        m_mayBeTied = m_mayBeTied || (weight != 0 && potentials.hasTie(m_tolerance));
        m_x.add(x, weight, potentials);
        m_y.add(y, weight, potentials);
    }

    Sensitivity result()
    {
        Sensitivity found;
        found.mayBeTied = m_mayBeTied;
        std::tie(found.x, found.xSides) = m_x.result();
        std::tie(found.y, found.ySides) = m_y.result();
        if (m_work > MostWorkOnKinks)
            found.notices.push_back(
                {Notice::Kind::Unfinished, "There are too many kinks to find the slopes beside them all."});
        return found;
    }

private:
    const Problem &m_problem;
    double m_tolerance;
    const std::stop_token &m_stop;
    SlopeSums m_x;
    SlopeSums m_y;
    double m_work = 0;
    bool m_mayBeTied = false;
};

/// Each step's plans count by that step's law, against the values of the step after.
void addEveryStep(const HorizonCoupling &coupling, const SparseMatrix &laws, SlopeFinder &finder)
{
    if (coupling.firstBest() > 0)
        throw InputError("Over a fixed horizon, the sensitivity needs the exact method's plans.");
    for (int step = 0; step + 1 < coupling.steps(); ++step) {
        const Matrix values(coupling.x().sizeAt(0), coupling.y().sizeAt(0), coupling.meanCostsFrom(step + 1));
        const double share =
            (coupling.steps() - step - 1.0) / coupling.steps(); // of the steps that those are a mean of
        PlanPotentials potentials(values);
        laws.forEachIn(step, [&](int pair, double mass) { finder.add(pair, share * mass, {}, potentials, &values); });
    }
}

} // namespace

Sensitivity sensitivityOf(const Problem &problem, const Solution &solution, const std::stop_token &stop)
{
    const ObjectiveOptions &objective = solution.objective;
    if (const std::optional<Problem> asked = posedFor(problem, objective))
        return sensitivityOf(*asked, solution, stop);
    if (changesByStep(problem))
        throw InputError("A chain changes by step, so an arrow has no one probability for the cost to depend on.");
    const Matrix &values = objective.isFromStart() ? solution.startCost : solution.bias;
    requireSlopes(problem, solution, values);

    const auto *const swept = dynamic_cast<const HorizonCoupling *>(solution.coupling.get());
    const std::vector<int> reached =
        swept ? Law::of(solution.occupancy.values()).places : reachedPairs(problem, solution, stop);
    double scale = 0; // of the pairs that are reached, so that a forbidden cost does not make all plans tie
    for (const int pair : reached)
        scale = std::max({scale, std::abs(problem.cost().values()[pair]), std::abs(values.values()[pair])});
    const double tolerance = TiedValues * scale;

    SlopeFinder finder(problem, tolerance, stop);
    bool mayBeTied = false;
    if (objective.survival() > 0) {
        PlanPotentials potentials(values);
        mayBeTied = hasTiedStart(solution, potentials, tolerance) || hasRivalClasses(solution);
        if (swept) {
            addEveryStep(*swept, *solution.stepLaws, finder);
        } else {
            const std::vector<double> weights = weightsOfPlans(solution, reached, stop);
            const bool isFinite = std::isfinite(sum(values.values()));
            for (const int pair : reached)
                finder.add(pair, weights[pair], solution.coupling->row(pair), potentials, isFinite ? &values : nullptr);
        }
    }
    Sensitivity result = finder.result();
    result.mayBeTied |= mayBeTied;
    const auto hasKink = [](const SparseMatrix &slopes) { return std::isnan(sum(slopes.values)); };
    if (!result.mayBeTied && !objective.isFromStart() && (hasKink(result.x) || hasKink(result.y)))
        result.mayBeTied = hasTiedClass(solution, tolerance);
    noteKinks(result.x, problem.x(), "X", result.notices);
    noteKinks(result.y, problem.y(), "Y", result.notices);
    if (result.mayBeTied)
        result.notices.push_back({Notice::Kind::Doubtful,
                                  "Other couplings may be optimal too, and the sensitivities are those of this one. If "
                                  "theirs differ, the cost has a kink, and a change may cost less than is shown."});
    return result;
}

} // namespace lockstep
