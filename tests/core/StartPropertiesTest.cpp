// What must hold for every problem under a discounted or a total cost, tried on small seeded ones.

#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/solver/Baselines.h"
#include "core/solver/Verification.h"
#include "tests/kernels/RationalValues.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/support/Starts.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// The worst of the costs from each pair and from the start, relative to the larger of each and 1. It is infinite if
/// the bound passes the exact cost of the solution's own start by more than rounding.
double errorAgainstExactArithmetic(const Problem &problem, const Solution &solution)
{
    const Matrix exact = rationalValues(problem, solution.objective);
    const auto errorOf = [](double found, double wanted) {
        return found == wanted ? 0 : wanted == Infinity ? Infinity : std::abs(found - wanted) / std::max(1.0, wanted);
    };
    double worst = 0;
    double fromStart = 0;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        worst = std::max(worst, errorOf(solution.startCost.values()[pair], exact.values()[pair]));
        if (const double mass = solution.start.values()[pair]; mass > 0)
            fromStart += mass * exact.values()[pair];
    }
    if (*solution.lowerBound > fromStart + 1e-12 * std::max(1.0, fromStart))
        return Infinity;
    return std::max(worst, errorOf(*solution.cost, fromStart));
}

} // namespace

class StartPropertiesTest : public QObject {
    Q_OBJECT

    static constexpr int CaseCount = 240;

private slots:
    void initTestCase_data() { addKindRows(); }

    void answerIsAProvedCouplingWithTheseCosts()
    {
        QFETCH_GLOBAL(Kind, kind);

        for (int seed = 0; seed < CaseCount; ++seed) {
            const auto [problem, options] = startCaseOfKind(kind, seed, 12);
            const Solution solution = solve(problem, options);
            VERIFY_CLOSE(marginalError(problem, *solution.coupling), 0, 1e-13, seed);
            VERIFY_CLOSE(startCostError(problem, solution), 0, 1e-11, seed);
            QVERIFY(*solution.lowerBound <= *solution.cost);
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            QCOMPARE(solution.occupancy.isEmpty(), solution.isInfinite());
            if (solution.isInfinite())
                continue;
            const double size = std::max(spanOf(problem.cost()), std::abs(*solution.cost));
            VERIFY_CLOSE(dot(solution.occupancy.values(), problem.cost().values()), *solution.cost, 1e-9 * size + 1e-14,
                         seed);
            if (options.objective.kind == Objective::Discounted)
                VERIFY_CLOSE(sum(solution.occupancy.values()), 1, 1e-11, seed);
            VERIFY_CLOSE(*solution.lowerBound, *solution.cost, 1.01e-7 * size, seed);
        }
    }

    void costEqualsTheLinearProgram()
    {
        QFETCH_GLOBAL(Kind, kind);
        int finiteTotals = 0;
        for (int seed = 0; seed < CaseCount; ++seed) {
            const auto [problem, options] = startCaseOfKind(kind, seed, 5);
            const Solution solution = solve(problem, options);
            const double cost = *solution.cost;
            const Verification verification = verifyCost(problem, cost, options.objective);
            QVERIFY2(verification.verdict != Verification::Verdict::Disagrees,
                     describeMismatch(cost, verification.linearProgramCost, seed).c_str());
            const bool agrees = verification.verdict == Verification::Verdict::Agrees;
            if (!agrees) { // lp_solve's tolerances are as large as these chains' flows, so exact arithmetic judges
                QVERIFY2(kind == Kind::Sticky || kind == Kind::Dusty, qPrintable(QString::number(seed)));
                VERIFY_CLOSE(errorAgainstExactArithmetic(problem, solution), 0, 1e-9, seed);
            }
            finiteTotals += agrees && options.objective.kind == Objective::Total && cost > 0 && cost < Infinity ? 1 : 0;
        }
        QCOMPARE_GE(finiteTotals, 3);
    }

    void theWorstStartIsTheCostliestPair()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < CaseCount / 4; ++seed) {
            auto [problem, options] = startCaseOfKind(kind, seed, 5);
            options.objective.x = options.objective.y = {StartLaw::Kind::Uniform};
            const double costliest = std::ranges::max(solve(problem, options).startCost.values());
            options.objective.startCoupling = StartCoupling::Worst;
            const Solution worst = solve(problem, options);
            QVERIFY2(worst.status == Status::Optimal, qPrintable(QString::number(seed)));
            QCOMPARE(std::ranges::count(worst.start.values(), 1.0), 1);
            QCOMPARE(worst.isInfinite(), costliest == Infinity);
            if (!worst.isInfinite())
                VERIFY_CLOSE(*worst.cost, costliest, 2e-7 * std::max(spanOf(problem.cost()), costliest), seed);
            QVERIFY2(verifyCost(problem, *worst.cost, options.objective).verdict != Verification::Verdict::Disagrees,
                     qPrintable(QString::number(seed)));
        }
    }

    void costsAreThoseOfExactArithmetic()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < CaseCount / 3; ++seed) {
            auto [problem, options] = startCaseOfKind(kind, seed, 4);
            // Exact arithmetic takes the last bit of a third for a difference, which can keep chains from settling.
            if (options.objective.kind == Objective::Total && (kind == Kind::Uniform || kind == Kind::Ring))
                options.objective.kind = Objective::Discounted;
            VERIFY_CLOSE(errorAgainstExactArithmetic(problem, solve(problem, options)), 0, 1e-9, seed);
        }
    }

    void aChainAndItsRenumberedCopyStayTogether()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < CaseCount; ++seed) {
            Random random(seed);
            const Chain chain = chainOfKind(kind, 3 + random.below(5), random);
            const std::vector<int> place = randomPermutation(chain.size(), random);
            Matrix cost(chain.size(), chain.size(), 1.0);
            for (int state = 0; state < chain.size(); ++state)
                cost(state, place[state]) = 0;
            const Solution solution = solve({chain, permuted(chain, place), cost},
                                            {.threads = 1, .objective = totalFrom("0", std::to_string(place[0]))});
            VERIFY_CLOSE(*solution.cost, 0, 0, seed);
        }
    }

    void aDiscountNearOneIsProved()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < CaseCount / 3; seed += 2) {
            auto [problem, options] = startCaseOfKind(kind, seed, 4);
            options.objective.discount = 1 - std::array{1e-7, 1e-9, 1e-12, 1e-15}[seed / 2 % 4];
            const Solution solution = solve(problem, options);
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(errorAgainstExactArithmetic(problem, solution), 0, 1e-9, seed);
            VERIFY_CLOSE(dot(solution.occupancy.values(), problem.cost().values()), *solution.cost, 1e-11, seed);
        }
    }

    void aDiscountNearOneIsProvedOnClassesTooLargeToEliminate()
    {
        QFETCH_GLOBAL(Kind, kind);
        Random random(3);
        const Problem problem(chainOfKind(kind, 14, random), chainOfKind(kind, 13, random),
                              uniformRandomCost(14, 13, random));
        const Solution solution = solve(problem, {.objective = {Objective::Discounted, 1 - 1e-10}});
        QCOMPARE(solution.status, Status::Optimal);
        VERIFY_CLOSE(startCostError(problem, solution), 0, 1e-13, "values");
        VERIFY_CLOSE(dot(solution.occupancy.values(), problem.cost().values()), *solution.cost, 1e-10, "occupancy");
    }

    void linearProgramMethodGivesEveryStartsCost()
    {
        QFETCH_GLOBAL(Kind, kind);
        if (kind == Kind::Sticky || kind == Kind::Dusty)
            QSKIP("Beyond lp_solve's precision.");
        for (int seed = 0; seed < CaseCount / 3; ++seed) {
            auto [problem, options] = startCaseOfKind(kind, seed, 5);
            const Matrix exact = solve(problem, options).startCost;
            options.method = Method::LinearProgram;
            const Solution solution = solve(problem, options);
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            for (int pair = 0; pair < problem.pairCount(); ++pair)
                if (const double wanted = exact.values()[pair]; solution.startCost.values()[pair] != wanted)
                    VERIFY_CLOSE(solution.startCost.values()[pair], wanted, 1e-9 * std::max(1.0, std::min(wanted, 1e9)),
                                 seed);
        }
    }

    void noMethodOrStepBeatsTheOptimumAndNoBoundPassesIt()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < CaseCount / 3; ++seed) {
            auto [problem, options] = startCaseOfKind(kind, seed, 7);
            const Solution best = solve(problem, options);
            const Baselines baselines = findBaselines(problem, true, options.objective);
            const double slack = 1e-9 * std::max(1.0, best.isInfinite() ? 0 : std::abs(*best.cost));
            for (const Method method : {Method::Exact, Method::Independent, Method::OneStep, Method::Entropic}) {
                if (method == Method::Entropic && options.objective.kind == Objective::Total)
                    continue;
                options.method = method;
                std::vector<Step> steps;
                const Solution solution =
                    solve(problem, options, {.onStep = [&](const Step &step) { steps.push_back(step); }});
                for (const Step &step : steps)
                    QVERIFY2(step.gain >= *best.lowerBound - slack && step.lowerBound <= *best.cost + slack,
                             qPrintable(QString::number(seed)));
                VERIFY_CLOSE(startCostError(problem, solution), 0, 1e-11, seed);
                if (method == Method::Independent || method == Method::OneStep)
                    QCOMPARE(*solution.cost, method == Method::OneStep ? *baselines.oneStep : baselines.independent);
            }
        }
    }

    void discountedCostTendsToTheLongRunCost()
    {
        QFETCH_GLOBAL(Kind, kind);
        if (kind == Kind::Sticky || kind == Kind::Dusty)
            QSKIP("These take longer to mix than any horizon that doubles hold.");
        for (int seed = 0; seed < CaseCount / 3; ++seed) {
            const Problem problem = problemOfKind(kind, seed, 6);
            const Solution longRun = solve(problem, {.threads = 1});
            const double reach = 4 * largestMagnitude(longRun.bias.values()) + spanOf(problem.cost());
            for (const double horizon : {1e4, 1e6}) {
                const Solution discounted =
                    solve(problem, {.threads = 1, .objective = {Objective::Discounted, 1 - 1 / horizon}});
                QVERIFY2(discounted.status == Status::Optimal, qPrintable(QString::number(seed)));
                for (int pair = 0; pair < problem.pairCount(); ++pair)
                    VERIFY_CLOSE(discounted.startCost.values()[pair], longRun.startGain.values()[pair],
                                 reach / horizon + 1e-12, seed);
            }
        }
    }
};

LOCKSTEP_SUITE(StartPropertiesTest)
#include "StartPropertiesTest.moc"
