// What must hold for every problem under a discounted or a total cost, tried on small seeded ones.

#include "core/base/Numeric.h"
#include "core/solver/Baselines.h"
#include "core/solver/Verification.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/support/Starts.h"

using namespace lockstep;
using namespace lockstep::test;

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
        int verified = 0;
        int finiteTotals = 0;
        for (int seed = 0; seed < CaseCount; ++seed) {
            const auto [problem, options] = startCaseOfKind(kind, seed, 5);
            const double cost = *solve(problem, options).cost;
            const Verification verification = verifyCost(problem, cost, options.objective);
            QVERIFY2(verification.verdict != Verification::Verdict::Disagrees,
                     describeMismatch(cost, verification.linearProgramCost, seed).c_str());
            const bool agrees = verification.verdict == Verification::Verdict::Agrees;
            verified += agrees ? 1 : 0;
            finiteTotals += agrees && options.objective.kind == Objective::Total && cost > 0 && cost < Infinity ? 1 : 0;
        }
        QCOMPARE_GE(verified, kind == Kind::Sticky || kind == Kind::Dusty ? CaseCount / 2 : CaseCount);
        QCOMPARE_GE(finiteTotals, 3);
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
