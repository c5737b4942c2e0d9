// Simpler answers to set beside the optimum: the independent coupling, the one that is best for the next step alone,
// and transport between the stationary laws. Each takes one iteration.
#include "core/methods/Methods.h"

#include "core/base/Numeric.h"
#include "core/methods/Algorithm.h"
#include "core/objective/LongRunNotices.h"
#include "core/transport/LawTransport.h"

namespace lockstep {

namespace {

/// P⊗Q, or the coupling whose rows have the least expected cost of the next step alone. Neither tries to settle.
template <bool IsOneStep>
class FixedCoupling final : public Algorithm {
public:
    using Algorithm::Algorithm;

    void evaluate(const Execution &execution) override
    {
        m_current = m_objective->evaluate(IsOneStep ? m_objective->oneStepCoupling(execution)
                                                    : m_objective->independentCoupling(),
                                          nullptr, execution);
    }

    Proposal improve(bool /*isLastAllowed*/, const Execution &execution) override
    {
        m_objective->bound(*m_current.evaluation, execution);
        return finish(m_current, Status::Converged, execution);
    }
};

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

/// Transports one stationary law to the other and ignores the moves. It has no coupling, gain, bias or bound.
class MarginalMethod final : public Algorithm {
public:
    using Algorithm::Algorithm;

    void evaluate(const Execution &execution) override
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

    Proposal improve(bool /*isLastAllowed*/, const Execution & /*execution*/) override { return {}; }

    Notices notices() const override
    {
        Notices notices;
        if (m_problem.x().structure.closedClasses.size() * m_problem.y().structure.closedClasses.size() > 1)
            notices.push_back(
                {Notice::Kind::SeveralClasses,
                 "A chain has several closed classes. The cost is that of the closest two stationary laws."});
        if (auto notice = noticeOnTransients(m_problem, *m_current.evaluation))
            notices.push_back(std::move(*notice));
        return notices;
    }
};

} // namespace

constexpr MethodDescription OneStepRow{
    .name = "one-step",
    .help = "the least cost of the next step alone",
    .title = translatable("Method", "One-step"),
    .make = makeAlgorithm<FixedCoupling<true>>,
    .isSymmetric = false, // ties are broken by position
    .tell = [](const MethodWords &words) {
        return MethodStory{
            {translatable("Method", "Give each pair the plan with the least expected cost c."), words.evaluate,
             words.bound},
            translatable("Method", "Each pair takes the plan with the cheapest next step, which costs %1.")};
    }};

constexpr MethodDescription IndependentRow{
    .name = "independent",
    .help = "",
    .title = translatable("Method", "Independent"),
    .make = makeAlgorithm<FixedCoupling<false>>,
    .isSymmetric = true,
    .tell = [](const MethodWords &words) {
        return MethodStory{{IndependentStartLine, words.evaluate, words.bound},
                           translatable("Method", "The chains ignore each other, which costs %1.")};
    }};

constexpr MethodDescription MarginalRow{
    .name = "marginal",
    .help = "stationary laws only",
    .title = translatable("Method", "Marginal"),
    .make = makeAlgorithm<MarginalMethod>,
    .peakBytes = [](const ProblemSize &size) { return 80 * size.pairs; },
    .isSymmetric = true,
    .hasCoupling = false,
    .cannotStart = "it compares stationary laws, and knows nothing of a start",
    .tell =
        [](const MethodWords &) {
            return MethodStory{
                {translatable("Method", "Find each chain's stationary law."),
                 translatable("Method", "Transport one law onto the other at the least cost.")},
                translatable("Method",
                             "Matching the two stationary laws costs %1. That ignores how the chains move, so "
                             "a real coupling may cost more.")};
        }};

} // namespace lockstep
