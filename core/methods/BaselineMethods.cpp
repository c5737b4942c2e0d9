#include "core/methods/BaselineMethods.h"

#include "core/base/Numeric.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/methods/StartBaselines.h"
#include "core/transport/LawTransport.h"
#include "core/transport/TransportSimplex.h"

namespace lockstep {
namespace {

/// One for each closed class.
std::vector<Law> stationaryLaws(const SweptChain &chain)
{
    std::vector<Law> laws;
    for (const ClosedClass &closedClass : chain.structure.closedClasses) {
        Law &law = laws.emplace_back();
        for (const int state : closedClass.states) {
            if (chain.stationary[state] > 0) {
                law.places.push_back(state);
                law.masses.push_back(chain.stationary[state]);
            }
        }
    }
    return laws;
}

template <bool IsGreedy>
std::unique_ptr<Algorithm> makeFixedFromStart(const PreparedProblem &problem, const SolverOptions &options,
                                              const Execution &execution)
{
    return std::make_unique<FixedCouplingFromStart>(problem, IsGreedy, options.lawAtEveryStep, execution);
}

constexpr Phrase GreedyLine = translatable("Method", "Give each pair the plan with the least expected cost c.");
constexpr std::string_view OnlyStationaryLaws = "it compares stationary laws, and knows nothing of a start";

} // namespace

std::shared_ptr<const SparseCoupling> greedyCoupling(const PreparedProblem &problem, Improver &improver,
                                                     const Execution &execution)
{
    const std::vector<double> noGain(problem.pairCount());
    const double tolerance = TieTolerance * problem.costScaleAt(0);
    return improver.improve({noGain, problem.cost(), tolerance, tolerance}, execution).coupling;
}

void FixedCouplingMethod::evaluate(const Execution &execution)
{
    if (m_kind == Kind::Independent) {
        m_current = evaluateIndependentCoupling(execution);
        return;
    }
    const auto greedy = greedyCoupling(m_problem, m_improver, execution);
    m_current = {greedy,
                 std::make_shared<Evaluation>(evaluateSparse(greedy->matrix(), m_problem.cost(), {}, execution))};
}

Algorithm::Proposal FixedCouplingMethod::improve(bool /*isLastAllowed*/, const Execution &execution)
{
    boundByTransport(m_improver, execution);
    conclude(Status::Converged);
    return {};
}

void MarginalMethod::evaluate(const Execution &execution)
{
    LawTransport transport(m_problem.cost(), m_problem.ySize(), execution);
    double leastCost = Infinity;
    std::vector<LawTransport::Move> bestPlan;
    const std::vector<Law> yLaws = stationaryLaws(m_problem.y());
    for (const Law &x : stationaryLaws(m_problem.x())) {
        execution.checkStop();
        for (const Law &y : yLaws) {
            if (const double cost = transport.solve(x, y); cost < leastCost) {
                leastCost = cost;
                bestPlan = transport.plan();
            }
        }
    }
    auto evaluation = std::make_shared<Evaluation>();
    evaluation->classGains = {leastCost};
    evaluation->classOf.resize(m_problem.pairCount());
    evaluation->law.resize(m_problem.pairCount());
    for (const auto &[x, y, mass] : bestPlan)
        evaluation->law[x * m_problem.ySize() + y] = mass;
    m_current = {nullptr, std::move(evaluation)};
    m_status = Status::Converged;
}

Notices MarginalMethod::notices() const
{
    if (m_problem.x().structure.closedClasses.size() * m_problem.y().structure.closedClasses.size() == 1)
        return {};
    return {{Notice::Kind::SeveralClasses,
             "A chain has several closed classes. The cost is that of the closest two stationary laws."}};
}

MethodDescription describeOneStep()
{
    return {.name = "one-step",
            .help = "greedy",
            .title = translatable("Method", "One-step"),
            .make = [](const PreparedProblem &problem, const SolverOptions &) -> std::unique_ptr<Algorithm> {
                return std::make_unique<FixedCouplingMethod>(problem, FixedCouplingMethod::Kind::OneStep);
            },
            .peakBytes = [](const ProblemSize &size) { return size.iterationBytes(); },
            .isSymmetric = false, // ties are broken by position
            .lines = {GreedyLine, EvaluateLine, BoundLine},
            .narration =
                translatable("Method", "Each pair takes the plan with the cheapest next step, which costs %1."),
            .fromStart = {.make = makeFixedFromStart<true>,
                          .lines =
                              [](Objective objective) {
                                  return std::vector{GreedyLine, evaluateLineFor(objective), BoundFromStartLine};
                              },
                          .narration = translatable(
                              "Method", "Each pair takes the plan with the cheapest next step, which costs %1.")}};
}

MethodDescription describeIndependent()
{
    return {.name = "independent",
            .help = "",
            .title = translatable("Method", "Independent"),
            .make = [](const PreparedProblem &problem, const SolverOptions &) -> std::unique_ptr<Algorithm> {
                return std::make_unique<FixedCouplingMethod>(problem, FixedCouplingMethod::Kind::Independent);
            },
            .peakBytes = [](const ProblemSize &size) { return size.iterationBytes(); },
            .isSymmetric = true,
            .lines = {StartLine, EvaluateLine, BoundLine},
            .narration = translatable("Method", "The chains ignore each other, which costs %1."),
            .fromStart = {.make = makeFixedFromStart<false>,
                          .lines =
                              [](Objective objective) {
                                  return std::vector{StartLine, evaluateLineFor(objective), BoundFromStartLine};
                              },
                          .narration = translatable("Method", "The chains ignore each other, which costs %1.")}};
}

MethodDescription describeMarginal()
{
    return {.name = "marginal",
            .help = "stationary laws only",
            .title = translatable("Method", "Marginal"),
            .make = [](const PreparedProblem &problem, const SolverOptions &) -> std::unique_ptr<Algorithm> {
                return std::make_unique<MarginalMethod>(problem);
            },
            .peakBytes = [](const ProblemSize &size) { return 80 * size.pairs; },
            .isSymmetric = true,
            .hasCoupling = false,
            .lines = {translatable("Method", "Find each chain's stationary law."),
                      translatable("Method", "Transport one law onto the other at the least cost.")},
            .narration = translatable("Method",
                                      "Matching the two stationary laws costs %1. That ignores how the chains move, so "
                                      "a real coupling may cost more."),
            .fromStart = {.whyNotDiscounted = OnlyStationaryLaws, .whyNotTotal = OnlyStationaryLaws}};
}

} // namespace lockstep
