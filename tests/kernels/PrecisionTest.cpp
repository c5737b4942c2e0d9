#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "tests/kernels/RationalOptimum.h"
#include "tests/kernels/RationalValues.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Two groups of states, with moves of about `leak` between them.
Chain leakyChain(int size, double leak, Random &random)
{
    const int split = 1 + random.below(size - 1);
    Matrix weights(size, size);
    for (int from = 0; from < size; ++from)
        for (const int to : {from, (from + 1) % size, random.below(size)})
            weights(from, to) = (0.2 + random.uniform()) * ((from < split) == (to < split) ? 1 : leak);
    return randomWalk(weights);
}

Problem leakyProblem(int largestSize, double leak, int seed)
{
    Random random(seed);
    const Chain x = leakyChain(3 + random.below(largestSize - 2), leak, random);
    const Chain y = leakyChain(3 + random.below(largestSize - 2), seed % 3 == 0 ? std::sqrt(leak) : leak, random);
    return {x, y, uniformRandomCost(x.size(), y.size(), random)};
}

Chain twoStates(double away, double back)
{
    return Chain(Matrix{{1 - away, away}, {back, 1 - back}});
}

} // namespace

class PrecisionTest : public QObject {
    Q_OBJECT

private slots:
    void leakyChainsAreProved_data()
    {
        QTest::addColumn<double>("leak");
        for (const double leak : {1e-7, 1e-10, 1e-13})
            QTest::addRow("%g", leak) << leak;
    }

    void leakyChainsAreProved()
    {
        QFETCH(double, leak);
        for (int seed = 0; seed < 150; ++seed) {
            const Problem problem = leakyProblem(seed < 140 ? 7 : 14, leak, seed);
            const Solution solution = solve(problem, {.threads = 1, .exactSteps = seed % 2 == 0});
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(marginalError(problem, *solution.coupling), 0, 1e-14, seed);
        }
    }

    void theirCostsAreThoseOfExactArithmetic_data() { leakyChainsAreProved_data(); }

    void theirCostsAreThoseOfExactArithmetic()
    {
        QFETCH(double, leak);
        for (int seed = 0; seed < 12; ++seed) {
            const Problem problem = leakyProblem(seed < 10 ? 3 : 4, leak, seed);
            const Solution solution = solve(problem);
            const double exact = rationalOptimum(problem);
            VERIFY_CLOSE(*solution.cost, exact, 1e-9, seed);
            QVERIFY(*solution.lowerBound <= exact + 1e-15);
            VERIFY_CLOSE(std::ranges::min(rationalValues(problem).values()), exact, 1e-15, "the two oracles");
        }
    }

    void aBarrierThatRefinementCannotCrossIsEliminatedInFullWidth()
    {
        for (int seed = 0; seed < 6; ++seed) {
            const Problem problem = leakyProblem(3, 1e-18, seed);
            const Solution solution = solve(problem);
            QCOMPARE(solution.status, Status::Optimal);
            VERIFY_CLOSE(*solution.cost, rationalOptimum(problem), 1e-9, seed);
        }
    }

    void aWayOutThatTakesAgesDoesNotSpoilTheProof()
    {
        const auto epidemic = [](double spread) {
            constexpr int People = 60;
            Matrix weights(People + 1, People + 1);
            weights(0, 0) = 1;
            for (int ill = 1; ill <= People; ++ill) {
                weights(ill, std::min(ill + 1, People)) = spread * ill * (People - ill) / People;
                weights(ill, ill - 1) = ill;
            }
            return randomWalk(weights);
        };
        Random random(1);
        const Matrix cost = uniformRandomCost(61, 61, random);
        const Solution solution = solve({epidemic(2), epidemic(3), cost});
        QCOMPARE(solution.status, Status::Optimal);
        QCOMPARE(*solution.cost, cost(0, 0));
    }

    /// Dropping the dust leaves X's law as it is, but changes how often X crosses by a tenth.
    void dustThatMattersIsPutBack()
    {
        constexpr double Dust = 9e-15;
        constexpr double Leak = 1e-13;
        const Chain x(Matrix{{1 - Leak - Dust, Leak, Dust}, {Leak, 1 - 2 * Leak, Leak}, {Dust, Leak, 1 - Leak - Dust}});
        const Problem problem(x, twoStates(Leak, 2 * Leak), Matrix{{0, 1}, {0.3, 0.4}, {1, 0}});
        const Solution solution = solve(problem);
        QCOMPARE(solution.status, Status::Optimal);
        VERIFY_CLOSE(*solution.cost, rationalOptimum(problem), 1e-9, "cost");
        QVERIFY(solve(problem, {.method = Method::OneStep}).status != Status::Optimal);
    }

    void dustThatBreaksAPeriodIsNotTakenForNothing()
    {
        const Matrix mismatch{{0, 1}, {1, 0}};
        const Problem problem(Chain(Matrix{{1e-16, 1}, {1, 0}}), twoStates(1, 1), mismatch);
        const Solution solution = solve(problem);
        QCOMPARE(solution.status, Status::Optimal);
        VERIFY_CLOSE(*solution.cost, rationalOptimum(problem), 1e-9, "cost");
        QVERIFY(*solution.cost > 0.4);
    }

    void aStopWhileDustIsPutBackKeepsTheFirstAnswer()
    {
        const Problem problem(Chain(Matrix{{1e-16, 1}, {1, 0}}), twoStates(1, 1), Matrix{{0, 1}, {1, 0}});
        std::stop_source stop;
        const Solution solution = solve(problem, {}, {.stop = stop.get_token(), .onStep = [&](const Step &step) {
                                                          if (step.phase == Phase::Improve)
                                                              stop.request_stop();
                                                      }});
        QCOMPARE(solution.status, Status::Cancelled);
        QVERIFY(solution.cost);
        VERIFY_CONTAINS(joined(solution.notices), "may change this cost");
    }

    void harmlessDustIsDropped()
    {
        const Problem problem(Chain(Matrix{{0.5, 0.5, 1e-111}, {0.2, 0.3, 0.5}, {0.6, 1e-20, 0.4}}),
                              twoStates(0.3, 0.4), Matrix{{0, 1}, {0.3, 0.4}, {1, 0}});
        const Solution solution = solve(problem);
        QCOMPARE(solution.status, Status::Optimal);
        QCOMPARE(solution.noticeValues.at(0).kind, Notice::Kind::DustDropped);
        VERIFY_CLOSE(*solution.cost, rationalOptimum(problem), 1e-12, "cost");
    }
};

LOCKSTEP_SUITE(PrecisionTest)
#include "PrecisionTest.moc"
