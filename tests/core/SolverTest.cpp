#include "core/base/Numeric.h"
#include "core/chain/Costs.h"
#include "core/chain/Generators.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Problem withMismatch(const Chain &x, const Chain &y)
{
    return {x, y, presetCost(CostPreset::Mismatch, {x.names()}, {y.names()})};
}

} // namespace

class SolverTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheKnownAnswers()
    {
        const Chain coin(Matrix{{0.5, 0.5}, {0.5, 0.5}});
        QCOMPARE(*solve(withMismatch(coin, cycleChain(2, 1))).cost, 0.5);
        QCOMPARE(*solve(forkProblem()).cost, 1.0);
        const Chain p(Matrix{{0.25, 0.25, 0.5}, {0.25, 0.25, 0.5}, {0.25, 0.25, 0.5}});
        const Chain q(Matrix{{0.25, 0.25, 0.5}, {0.25, 0.25, 0.5}, {0.5, 0.25, 0.25}});
        QCOMPARE(*solve(withMismatch(p, q)).cost, 0.1);
    }

    void solvesWhenEveryPairCostsTheSame()
    {
        for (const double cost : {0.0, -3.0}) {
            for (const int size : {1, 4}) {
                const Solution solution =
                    solve({lazyRingWalk(size, 0.5), lazyRingWalk(size, 0.2), Matrix(size, size, cost)});
                QCOMPARE(solution.status, Status::Optimal);
                QCOMPARE(*solution.cost, cost);
            }
        }
    }

    void periodicPairsReportEveryStart()
    {
        const Solution solution = solve({cycleChain(2, 1), cycleChain(2, 1), Matrix{{5, 1}, {2, 7}}});
        QCOMPARE(*solution.cost, 1.5);
        QVERIFY(solution.startGain == (Matrix{{6, 1.5}, {1.5, 6}}));
        VERIFY_CONTAINS(joined(solution.notices), "periods");
    }

    void severalClosedClassesGetANotice()
    {
        const Chain split(Matrix{{1, 0, 0}, {0.25, 0, 0.75}, {0, 0, 1}});
        const Solution solution = solve({split, cycleChain(1, 1), Matrix{{8}, {0}, {4}}});
        QVERIFY(solution.startGain == (Matrix{{8}, {5}, {4}}));
        VERIFY_CONTAINS(joined(solution.notices), "2 closed classes");
        QCOMPARE(solution.notices, linesOf(solution.noticeValues));
        const Notice &notice = solution.noticeValues.front();
        QVERIFY(notice.kind == Notice::Kind::SeveralClasses && notice.subject.topic == Notice::Topic::ChainX
                && notice.severity() == Notice::Severity::Warning);
    }

    void provesLargerProblems_data() { addKindRows(); }

    void provesLargerProblems()
    {
        QFETCH(Kind, kind);
        for (int seed = 0; seed < 8; ++seed) {
            const Problem problem = problemOfKind(kind, seed, 45);
            const Solution solution = solve(problem, {.lawAtEveryStep = seed % 2 == 0});
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(marginalError(problem, *solution.coupling), 0, 1e-13, seed);
            VERIFY_CLOSE(stationarityError(*solution.coupling, solution.stationary.values()), 0, 1e-10, seed);
            VERIFY_CLOSE(dot(solution.stationary.values(), problem.cost().values()), *solution.cost, 1e-9, seed);
        }
    }

    void alternatesHalfStepsWithRisingProgress()
    {
        Solver solver(std::make_shared<Problem>(softmaxProblem(30)));
        int reportsWithinSteps = 0;
        for (int count = 0; !solver.isFinished(); ++count) {
            std::vector<double> fractions;
            const auto step = solver.advance(
                {.onProgress = [&](const Progress &progress) { fractions.push_back(progress.fraction); }});
            QCOMPARE(step->phase, count % 2 == 0 ? Phase::Evaluate : Phase::Improve);
            QCOMPARE(step->iteration, count / 2 + 1);
            QVERIFY(std::ranges::is_sorted(fractions));
            reportsWithinSteps +=
                static_cast<int>(std::ranges::count_if(fractions, [](double f) { return f > 0 && f < 1; }));
        }
        QVERIFY(reportsWithinSteps > 0);
        QVERIFY(!solver.advance());
        QCOMPARE(solver.solution().status, Status::Optimal);
    }

    void aStopWithinAStepKeepsTheLastCoupling()
    {
        const Problem problem = softmaxProblem(30);
        std::stop_source source;
        const auto stopMidway = [&](const Progress &progress) {
            if (progress.iteration == 2 && progress.phase == Phase::Improve && progress.fraction > 0)
                source.request_stop();
        };
        const Solution stopped = solve(problem, {.threads = 1}, {source.get_token(), stopMidway});
        QCOMPARE(stopped.status, Status::Cancelled);
        QCOMPARE(stopped.iterations.size(), 2U);
        const double optimum = *solve(problem).cost;
        QVERIFY(*stopped.lowerBound <= optimum && optimum <= *stopped.cost);
        QVERIFY(!solve(problem, {}, {source.get_token()}).cost);
    }

    void theIterationLimitIsReportedWithBothBounds()
    {
        const Solution solution = solve(softmaxProblem(8), {.maxIterations = 1});
        QCOMPARE(solution.status, Status::IterationLimit);
        VERIFY_CONTAINS(joined(solution.notices), "not proved optimal");
    }

    void refusesWhatWillNotFit()
    {
        VERIFY_CONTAINS(refusalOf([] { solve(softmaxProblem(40), {.memoryLimit = 1e6}); }), "MB");
        VERIFY_CONTAINS(refusalOf([] { requireSolvable(cycleChain(30'000, 0.5), cycleChain(30'000, 0.5)); }), "GB");
        VERIFY_CONTAINS(refusalOf([] { solve(softmaxProblem(40), {.method = Method::LinearProgram}); }), "variables");
    }

    void refusesInvalidProblems()
    {
        QVERIFY_THROWS_EXCEPTION(InputError, Chain(Matrix{{0.5, 0.4}, {0, 1}}));
        QVERIFY_THROWS_EXCEPTION(InputError, Chain(Matrix{{1.5, -0.5}, {0, 1}}));
        QVERIFY_THROWS_EXCEPTION(InputError, Chain(Matrix{{1, 0}, {0, 1}}, {"a", "a"}));
        QVERIFY_THROWS_EXCEPTION(InputError, Problem(cycleChain(2, 1), cycleChain(3, 1), Matrix(3, 2)));
        QVERIFY_THROWS_EXCEPTION(InputError, Problem(cycleChain(1, 1), cycleChain(1, 1), Matrix{{Infinity}}));
    }
};

LOCKSTEP_SUITE(SolverTest)
#include "SolverTest.moc"
