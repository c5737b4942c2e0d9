// The mean cost over a fixed number of steps, by backward induction.
//
// To policy iteration each improvement is a sweep: it makes the plans of one more step optimal, from the end. The
// chains stay independent before that step, so every coupling on the way has a true cost, and the costs fall.

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/Draws.h"
#include "core/coupling/Runs.h"
#include "core/horizon/Sweeps.h"
#include "core/lp/HorizonProgram.h"
#include "core/objective/PreparedObjective.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Posing.h"
#include "core/start/StartEvaluator.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace lockstep {

namespace {

HorizonCoupling independentOver(const PreparedProblem &problem)
{
    return {problem.schedules(), problem.cost(), problem.toUserDifference(1), problem.toUserLevel(0)};
}

/// From the sums at the first nodes, the mean cost from each pair of states.
std::vector<double> firstMeansOf(const PreparedProblem &problem, std::span<const double> sums)
{
    const auto &[xs, ys] = *problem.schedules();
    std::vector means(problem.pairCount(), Infinity);
    auto next = sums.begin();
    for (const int x : xs.statesAt(0))
        for (const int y : ys.statesAt(0))
            means[x * problem.ySize() + y] = *next++ / xs.steps();
    return means;
}

double costFromStart(const PreparedProblem &problem, std::span<const double> sums, const Execution &execution)
{
    return joinStarts(problem, firstMeansOf(problem, sums), execution).cost;
}

Evaluation evaluateOverHorizon(const PreparedProblem &problem, const Coupling &coupling, const Evaluation *guess,
                               const Execution &execution)
{
    const auto *const plans = dynamic_cast<const HorizonCoupling *>(&coupling);
    if (!plans)
        return evaluateOverHorizon(problem, independentOver(problem).following(coupling), guess, execution);
    Evaluation evaluation = evaluationOfValues(
        problem, firstMeansOf(problem, valuesUnder(*plans, problem.cost(), execution)), guess, execution);
    evaluation.stepLaws = std::make_shared<SparseMatrix>(lawsUnder(*plans, evaluation.start, execution));
    evaluation.law.resize(problem.pairCount());
    evaluation.stepCosts.resize(plans->steps());
    for (int step = 0; step < plans->steps(); ++step)
        evaluation.stepLaws->forEachIn(step, [&](int pair, double mass) {
            evaluation.stepCosts[step] += mass * problem.cost()[pair];
            evaluation.law[pair] += mass / plans->steps();
        });
    return evaluation;
}

/// Invariant: the bound holds for every coupling. Each plan's potentials bound its step, and the sweeps add those up.
class HorizonProof final : public Proof {
public:
    explicit HorizonProof(const PreparedProblem &problem) : m_problem(problem)
    {
        m_bounds.overall = std::ranges::min(problem.cost());
    }

    void add(const BackwardInduction &induction, const Execution &execution)
    {
        const HorizonCoupling &best = induction.coupling();
        // The steps that have had no sweep cost at least the least.
        const double cost = induction.isFinished()
            ? costFromStart(m_problem, *best.bestValues(), execution)
            : (best.firstBest() * std::ranges::min(m_problem.cost()) + std::ranges::min(*best.bestValues()))
                / best.steps();
        m_bounds.overall = std::max(m_bounds.overall, cost - induction.slack() / best.steps());
    }

    /// The slack of a plan grows with the values, which are sums over all the steps. That much rounding is excused.
    bool proves(const Evaluation &evaluation) const override
    {
        const double rounding = std::min(64 * Epsilon * m_problem.objective().horizon, MostExcusedRounding);
        return std::abs(evaluation.bestGain() - lowerBound())
            <= (ProvedGap + rounding) * m_problem.spanPaidBy(evaluation);
    }

    bool provesEveryStart(const Evaluation &evaluation) const override { return proves(evaluation); }
    /// An evaluation only adds and multiplies, and solves no equation.
    bool isSound(const Evaluation & /*evaluation*/) const override { return true; }

private:
    const PreparedProblem &m_problem;
};

class Horizon final : public PreparedObjective {
public:
    Horizon(const PreparedProblem &problem, const EvaluationSettings &settings, const Execution & /*execution*/)
        : PreparedObjective(problem, settings), m_induction(independentOver(problem)), m_proof(problem)
    {
    }

    Proof &proof() override { return m_proof; }
    bool canResume() const override { return false; }
    CouplingPtr independentCoupling() const override
    {
        return std::make_shared<HorizonCoupling>(m_induction.coupling().independent());
    }
    CouplingPtr oneStepCoupling(const Execution & /*execution*/) override
    {
        return std::make_shared<HorizonCoupling>(m_induction.coupling().oneStep());
    }

    Notices notices(const Evaluation & /*answer*/) const override
    {
        Notices notices = noticesOnStarts(m_problem);
        for (const int side : {0, 1})
            if (const int count = (*m_problem.schedules())[side].pooledRows(); count > 0)
                notices.push_back({Notice::Kind::Assumed,
                                   concat("In chain ", side == 0 ? "X" : "Y", ", ", counted(count, "row"),
                                          " of the steps' matrices had no observed move. Such a state moved as it does "
                                          "over all the steps, or stayed if it was never seen to move."),
                                   {side == 0 ? Notice::Topic::ChainX : Notice::Topic::ChainY}});
        return notices;
    }

    Candidate evaluate(CouplingPtr coupling, const Evaluation *guess, const Execution &execution) override
    {
        if (!coupling->dependsOnStep())
            coupling = std::make_shared<HorizonCoupling>(m_induction.coupling().following(*coupling));
        return {coupling, evaluateOverHorizon(m_problem, *coupling, guess, execution)};
    }

    /// Where nobody will see the couplings on the way, the first is the last.
    Candidate evaluateRound(CouplingPtr coupling, const Evaluation *guess, const Execution &execution) override
    {
        const bool skipsAhead = m_settings.mayBeRough && coupling->dependsOnStep();
        return evaluate(skipsAhead ? sweep(LongestHorizon, execution) : std::move(coupling), guess, execution);
    }

    Candidate completed(Candidate candidate, const Execution & /*execution*/) override { return candidate; }
    void bound(const Evaluation & /*evaluation*/, const Execution &execution) override
    {
        sweep(LongestHorizon, execution);
    }
    bool supersedes(const Evaluation & /*next*/, const Evaluation & /*best*/) override { return true; }

    /// Each coupling on the way takes a pass over all the steps to evaluate, so a large problem shows fewer of them.
    Round improve(const Candidate &current, const Evaluation & /*best*/, const Execution &execution) override
    {
        constexpr double MostMovesShown = 1e7;
        constexpr double MostIterations = 80;
        const HorizonCoupling &best = m_induction.coupling();
        if (m_induction.isFinished()) {
            m_proof.add(m_induction, execution);
            return {{}, true};
        }
        const bool wasGiven = !dynamic_cast<const HorizonCoupling &>(*current.coupling).isIndependentAt(0);
        const double iterations = wasGiven ? 1 : std::clamp(MostMovesShown / movesOver(best), 1.0, MostIterations);
        return {{sweep(static_cast<int>(std::ceil((best.steps() - 1) / iterations)), execution),
                 {{}, m_problem.pairCount()}}};
    }

    // The table of methods keeps these from being called.
    Matrix entropicCost(const Evaluation & /*evaluation*/) const override { refuseMethod(); }
    void boundByPotentials(const FactoredCoupling & /*plans*/, const Evaluation & /*evaluation*/,
                           const Execution & /*execution*/) override
    {
        refuseMethod();
    }
    Candidate solveLinearProgram(const Execution & /*execution*/) override { refuseMethod(); }

private:
    [[noreturn]] static void refuseMethod() { throw InputError("This method has no cost over a fixed horizon."); }

    CouplingPtr sweep(int count, const Execution &execution)
    {
        m_induction.sweep(count, execution);
        m_proof.add(m_induction, execution);
        return std::make_shared<HorizonCoupling>(m_induction.coupling());
    }

    BackwardInduction m_induction;
    HorizonProof m_proof;
};

/// With whole histories a pair of states does not say where the run is, so it follows the nodes.
PairedSample sampleOverHorizon(const Problem &problem, const Solution &solution, int length, std::uint64_t seed,
                               const std::stop_token &stop)
{
    RunEnding ending{.steps = horizonFor(problem.x(), problem.y(), solution.objective)};
    const auto *const plans = dynamic_cast<const HorizonCoupling *>(solution.coupling.get());
    if (!plans)
        return sampleRuns(problem, *solution.coupling, solution.start.values(), ending, length, seed, stop);
    const Execution execution(nullptr, stop);
    const auto planner = plans->planner(execution);
    const int width = problem.y().size();
    std::array<int, 2> nodes{};
    ending.draw = [&](int step, int pair, double first, double second) {
        const auto nodeOf = [](const Schedule &chain, int state) {
            return static_cast<int>(std::ranges::lower_bound(chain.statesAt(0), state) - chain.statesAt(0).begin());
        };
        if (step == 0)
            nodes = {nodeOf(plans->x(), pair / width), nodeOf(plans->y(), pair % width)};
        const NextLaw xs(plans->x().movesAt(step), nodes[0]);
        const int toX = xs.nodes[drawIndex(xs.masses, first)];
        std::map<int, double> partners;
        plans->forEachMove(*planner, step, nodes[0], nodes[1], [&](int x, int y, double mass) {
            if (x == toX)
                partners[y] = mass;
        });
        if (partners.empty()) // its mass is within rounding of 0
            partners[plans->y().movesAt(step).columnsOf(nodes[1]).front()] = 1;
        const std::vector<double> masses = transformed(partners, [](const auto &partner) { return partner.second; });
        nodes = {toX, std::next(partners.begin(), drawIndex(masses, second * sum(masses)))->first};
        return plans->x().statesAt(step + 1)[nodes[0]] * width + plans->y().statesAt(step + 1)[nodes[1]];
    };
    return sampleRuns(problem, *plans, solution.start.values(), ending, length, seed, stop);
}

constexpr ObjectiveWords HorizonWords{
    .choice = translatable("Objective", "over a fixed span"),
    .meaning = translatable("Objective", "The mean cost of a step from a start, over exactly so many steps."),
    .cost = translatable("Objective", "Mean cost"),
    .amount = translatable("Objective", "%1 a step"),
    .aim = translatable("Objective", "mean cost over a fixed number of steps"),
    .opening = translatable("Objective", "The chains begin by ignoring each other, which costs %1."),
    .mismatch = translatable("Objective", "they differ on %1 of steps"),
    .mismatchAgain = translatable("Objective", "on %1"),
    .lawTitle = translatable("Objective", "Share of time"),
    .law = translatable("Objective", "share of time"),
    .lawCaption = translatable("Objective", "Share of all the steps in each pair"),
    .mass = translatable("Objective", "Share of all the steps"),
    .costsCaption = translatable("Objective", "Mean cost from each start (V/N)"),
    .sampleLimit = translatable("Objective", "expected %1"),
    .runningMean = translatable("Objective", "mean cost so far"),
    .visitsCaption = translatable("Objective", "Share of the walk so far; ticks mark its limit."),
    .visits = translatable("Objective", "Share of the walk: %1"),
    .outlook = translatable("Objective", "cost ahead"),
    .outlookMeaning = translatable("Objective", "A pair's cost ahead is all that is paid from its step to the last."),
    .equation = translatable("Objective", "Mean cost from %1 = {value}.")};

} // namespace

constexpr ObjectiveDescription HorizonObjective{
    .name = "horizon",
    .hasStart = true,
    .hasDiscount = false,
    .settles = false,
    .hasHorizon = true,
    .words = HorizonWords,
    .methodWords = {.start = translatable("Method", "Start with independent chains. At the last step, V = c."),
                    .evaluate = translatable("Method", "Evaluate: find what the plans so far cost from the start."),
                    .improve = translatable("Method",
                                            "Sweep: go back a step, and give each pair the plan with the least "
                                            "expected V. Its V is c plus that. Go to 2, until step 0 is done."),
                    .improveEntropically = {},
                    .bound = translatable("Method", "Bound the optimum from below by backward induction, and stop."),
                    .exactAim =
                        translatable("Method", "One step earlier, each pair took the plan with the least cost ahead"),
                    .entropicAim = {}},
    .printed = {"Mean cost", "Share of all the steps", "mass"},
    .prepare = makeObjective<Horizon>,
    .evaluate = evaluateOverHorizon,
    .independentCost =
        [](const PreparedProblem &problem, const Execution &execution) {
            return costFromStart(problem, valuesUnder(independentOver(problem), problem.cost(), execution), execution);
        },
    .linearProgramCost =
        [](const PreparedProblem &problem, const Execution &execution) {
            return costFromStart(problem, solveHorizonProgram(problem, execution), execution);
        },
    .sample = sampleOverHorizon};

} // namespace lockstep
