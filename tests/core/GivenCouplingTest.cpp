#include "core/coupling/GivenCoupling.h"
#include "core/base/Numeric.h"
#include "core/chain/Costs.h"
#include "core/chain/Generators.h"
#include "core/coupling/Alignment.h"
#include "core/project/OwnCoupling.h"
#include "core/study/Reasons.h"
#include "tests/support/Checks.h"
#include "tests/support/Starts.h"
#include <numeric>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// From any basis, with a few cells pushed about, often to their limits. It need not settle.
std::shared_ptr<const Coupling> handMadeCoupling(const Problem &problem, int seed)
{
    Random random(seed);
    OwnCoupling own{static_cast<OwnCoupling::Basis>(seed / 2 % 3)};
    for (int edit = 0; edit < 6; ++edit) {
        const int pair = random.below(problem.pairCount());
        const Matrix plan = planMatrixOf(problem, *own.couplingFor(problem, Objective::Average), pair);
        const int row = random.below(plan.rows());
        const int column = random.below(plan.columns());
        own.plans[{pair / problem.y().size(), pair % problem.y().size()}] =
            withMassAt(plan, row, column, random.uniform() - 0.3);
    }
    return own.couplingFor(problem, Objective::Average);
}

constexpr std::array PlainKinds{Kind::Dense,     Kind::Sparse,    Kind::Periodic,
                                Kind::Absorbing, Kind::Reducible, Kind::Ring};

} // namespace

class GivenCouplingTest : public QObject {
    Q_OBJECT

private slots:
    void theMethodReachesTheOptimumFromAnyCouplingUnderEveryObjective()
    {
        for (const Kind kind : PlainKinds) {
            for (int seed = 0; seed < 60; ++seed) {
                auto [problem, options] = startCaseOfKind(kind, seed, 6);
                options.objective.kind = seed % 5 == 0 ? Objective::Average : options.objective.kind;
                const double optimum = *solve(problem, options).cost;
                options.initialCoupling = handMadeCoupling(problem, seed);
                VERIFY_CLOSE(marginalError(problem, *options.initialCoupling), 0, 1e-13, seed);
                const Solution solution = solve(problem, options);
                QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
                QCOMPARE(solution.iterations.front().gain,
                         evaluate(problem, options.initialCoupling, options.objective).bestGain());
                if (*solution.cost != optimum)
                    VERIFY_CLOSE(*solution.cost, optimum, 1e-9 * std::max(1.0, std::min(optimum, 1e9)), seed);
            }
        }
    }

    void forATotalEveryBasisKeepsWalkersTogetherOnceTheyMeet()
    {
        const Chain ring = lazyRingWalk(8, 0.5);
        const Problem problem(ring, ring, presetCost(CostPreset::Mismatch, {ring.names()}, {ring.names()}));
        const ObjectiveOptions total{.kind = Objective::Total, .x = StartLaw::at("0"), .y = StartLaw::at("4")};
        // The gap of independent walkers changes by 0, ±1 and ±2 with chances 6/16, 4/16 and 1/16.
        VERIFY_CLOSE(evaluate(problem, OwnCoupling().couplingFor(problem, total.kind), total).bestGain(), 320.0 / 17,
                     1e-9, "independent");
        for (const auto basis :
             {OwnCoupling::Basis::Independent, OwnCoupling::Basis::OneStep, OwnCoupling::Basis::SameNumber})
            for (const Transition &move : OwnCoupling{basis}.couplingFor(problem, total.kind)->row(0))
                QCOMPARE(move.pair / 8, move.pair % 8);
        QCOMPARE(OwnCoupling().couplingFor(problem, Objective::Average)->row(0).size(), 9U);
    }

    void aCellReachesItsLimitsAndTheMarginalsStay()
    {
        const Matrix plan{{0.1, 0.2, 0.1}, {0.3, 0.05, 0.25}};
        const Matrix most = withMassAt(plan, 0, 0, 1);
        QCOMPARE(most(0, 0), 0.4);
        QVERIFY(most(0, 1) == 0 && most(0, 2) == 0 && most(1, 0) == 0);
        QCOMPARE(withMassAt(plan, 1, 0, 0)(1, 0), 0.0);
        QCOMPARE(marginalsOf(withMassAt(plan, 1, 0, 0)).y[1], 0.25);
    }

    void wrongMarginalsAreRefusedByThePairsName()
    {
        const Problem fork = forkProblem();
        const OwnCoupling lopsided{.plans = {{{0, 0}, Matrix{{0.5, 0}, {0, 0.5}}}}};
        VERIFY_CONTAINS(refusalOf([&] { lopsided.couplingFor(fork, Objective::Average); }),
                        "(0, 0) moves X to \"1\" with chance 0.5, where the chain has 0.25");
        const auto other = solve(softmaxProblem(5)).coupling;
        VERIFY_CONTAINS(refusalOf([&] { solve(fork, {.initialCoupling = other}); }), "The plan of the pair (0, 0)");
        VERIFY_CONTAINS(refusalOf([&] { evaluate(softmaxProblem(4), other); }), "25 plans");
        VERIFY_CONTAINS(refusalOf([&] { solve(fork, {.method = Method::Entropic, .initialCoupling = other}); }),
                        "exact");
    }

    void theProofsCellsBoundTheOptimumAndAtLastMeetIt()
    {
        for (const Kind kind : PlainKinds) {
            for (int seed = 0; seed < 20; ++seed) {
                const Problem problem = problemOfKind(kind, seed);
                std::vector<Step> steps;
                const Solution best = solve(problem, {}, {.onStep = [&](const Step &step) { steps.push_back(step); }});
                double least = 0;
                for (const Step &step : steps) {
                    const Matrix proof = proofOf(problem, {}, *step.evaluation);
                    least = std::accumulate(proof.values().begin(), proof.values().end(), Infinity,
                                            [](double a, double b) { return std::fmin(a, b); });
                    QVERIFY(least <= *best.cost + 1e-7);
                }
                VERIFY_CLOSE(least, *best.cost, 1e-7, seed);
            }
        }
    }
};

LOCKSTEP_SUITE(GivenCouplingTest)
#include "GivenCouplingTest.moc"
