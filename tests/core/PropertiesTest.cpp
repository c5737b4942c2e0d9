// What must hold for every problem, tried on thousands of small seeded ones.

#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/solver/Verification.h"
#include "tests/kernels/RationalValues.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

constexpr int Seeds = 300;

Solution solveSerially(const Problem &problem)
{
    return solve(problem, {.threads = 1});
}

Problem withCost(const Problem &problem, const std::function<double(double)> &change)
{
    Matrix cost = problem.cost();
    std::ranges::transform(cost.values(), cost.values().begin(), change);
    return {problem.x(), problem.y(), cost};
}

} // namespace

class PropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addKindRows(); }

    void answerIsAProvedStationaryCoupling()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds; ++seed) {
            const Problem problem = problemOfKind(kind, seed, 7);
            const Solution solution = solveSerially(problem);
            const double span = spanOf(problem.cost());
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(*solution.lowerBound, *solution.cost, 2e-9 * span, seed);
            VERIFY_CLOSE(marginalError(problem, *solution.coupling), 0, 1e-13, seed);
            VERIFY_CLOSE(stationarityError(*solution.coupling, solution.stationary.values()), 0, 1e-12, seed);
            VERIFY_CLOSE(dot(solution.stationary.values(), problem.cost().values()), *solution.cost, 1e-12, seed);
            VERIFY_CLOSE(std::ranges::min(solution.startGain.values()), *solution.cost, 1e-12, seed);
        }
    }

    void costEqualsTheLinearProgram()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            const double cost = *solveSerially(problem).cost;
            const Verification verification = verifyCost(problem, cost);
            // lp_solve's own tolerances are as large as a sticky chain's flows, and exact arithmetic then judges.
            if (kind == Kind::Sticky && verification.verdict == Verification::Verdict::CouldNotVerify) {
                VERIFY_CLOSE(cost, std::ranges::min(rationalValues(problem).values()), 1e-9, seed);
                continue;
            }
            QVERIFY2(verification.verdict == Verification::Verdict::Agrees, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(cost, verification.linearProgramCost, 1e-7 * spanOf(problem.cost()) + 1e-15, seed);
        }
    }

    void verificationFindsAWrongCost()
    {
        QFETCH_GLOBAL(Kind, kind);
        int found = 0;
        for (int seed = 0; seed < Seeds / 10; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            const double cost = *solveSerially(problem).cost;
            if (verifyCost(problem, cost).verdict != Verification::Verdict::Agrees)
                continue;
            for (const double error : {-0.01, 0.01})
                QVERIFY2(verifyCost(problem, cost + error).verdict == Verification::Verdict::Disagrees,
                         qPrintable(QString::number(seed)));
            ++found;
        }
        QVERIFY(found > 0);
    }

    void linearProgramMethodGivesAWholeCoupling()
    {
        QFETCH_GLOBAL(Kind, kind);
        if (kind == Kind::Sticky)
            QSKIP("Beyond lp_solve's precision.");
        for (int seed = 0; seed < Seeds / 3; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            const Solution solution = solve(problem, {.method = Method::LinearProgram, .threads = 1});
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(*solution.cost, *solveSerially(problem).cost, 1e-9, seed);
            VERIFY_CLOSE(marginalError(problem, *solution.coupling), 0, 1e-13, seed);
        }
    }

    void gainNeverRisesAndBoundNeverPassesTheOptimum()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds; ++seed) {
            std::vector<Step> steps;
            const Solution solution = solve(problemOfKind(kind, seed, 7), {.threads = 1},
                                            {.onStep = [&](const Step &step) { steps.push_back(step); }});
            for (std::size_t k = 1; k < steps.size(); ++k) {
                QCOMPARE_LE(steps[k].lowerBound, *solution.cost + 1e-12);
                for (std::size_t pair = 0; pair < steps[k].evaluation->gain.size(); ++pair)
                    VERIFY_CLOSE(std::max(steps[k].evaluation->gain[pair] - steps[k - 1].evaluation->gain[pair], 0.0),
                                 0, 1e-9, seed);
            }
        }
    }

    void swappingTheChainsTransposesTheGains()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            const Matrix gains = solveSerially(problem).startGain;
            const Matrix swapped =
                solveSerially({problem.y(), problem.x(), problem.cost().transposed()}).startGain.transposed();
            for (int pair = 0; pair < problem.pairCount(); ++pair)
                VERIFY_CLOSE(swapped.values()[pair], gains.values()[pair], 1e-8, seed);
        }
    }

    void permutingStatesPermutesTheGains()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            Random random(seed);
            const std::vector<int> xPlace = randomPermutation(problem.x().size(), random);
            const std::vector<int> yPlace = randomPermutation(problem.y().size(), random);
            const int n = problem.y().size();
            Matrix cost = problem.cost();
            for (int pair = 0; pair < problem.pairCount(); ++pair)
                cost(xPlace[pair / n], yPlace[pair % n]) = problem.cost().values()[pair];
            const Matrix gains = solveSerially(problem).startGain;
            const Matrix moved =
                solveSerially({permuted(problem.x(), xPlace), permuted(problem.y(), yPlace), cost}).startGain;
            for (int pair = 0; pair < problem.pairCount(); ++pair)
                VERIFY_CLOSE(moved(xPlace[pair / n], yPlace[pair % n]), gains.values()[pair], 1e-8, seed);
        }
    }

    void shiftingOrScalingTheCostKeepsTheCoupling()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds / 3; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            const Solution plain = solveSerially(problem);
            for (const auto &[factor, shift] : {std::pair{1e-8, 0.0}, {1e8, 0.0}, {1.0, 1000.0}, {3.0, -7.0}}) {
                const Solution changed = solveSerially(withCost(problem, [=](double c) { return factor * c + shift; }));
                QCOMPARE(changed.status, Status::Optimal);
                VERIFY_CLOSE((*changed.cost - shift) / factor, *plain.cost, 1e-9, seed);
                for (int pair = 0; pair < problem.pairCount(); ++pair)
                    VERIFY_CLOSE(changed.stationary.values()[pair], plain.stationary.values()[pair], 1e-7, seed);
            }
        }
    }

    void forbiddingAnUnusedPairChangesNothing()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            const Solution plain = solveSerially(problem);
            const auto law = plain.stationary.values();
            const auto unused = std::ranges::find(law, 0.0);
            if (unused == law.end())
                continue;
            Matrix cost = problem.cost();
            // Dust that was counted as zero may lead to the pair.
            cost.values()[unused - law.begin()] = kind == Kind::Dusty ? 1e9 : std::array{1e9, 1e15, 1e100}[seed % 3];
            const Solution solution = solveSerially({problem.x(), problem.y(), cost});
            QVERIFY2(solution.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(*solution.cost, *plain.cost, 1e-8, seed);
            VERIFY_CLOSE(*solution.lowerBound, *plain.cost, 1e-8, seed);
        }
    }

    void triangleInequalityHoldsFromEveryStart()
    {
        QFETCH_GLOBAL(Kind, kind);
        for (int seed = 0; seed < Seeds / 3; ++seed) {
            Random random(seed);
            const int size = 2 + random.below(4);
            Matrix distance(size, size);
            for (int pair = 0; pair < size * size; ++pair)
                distance.values()[pair] = std::abs(pair / size - pair % size);
            const std::array chains{chainOfKind(kind, size, random), chainOfKind(kind, size, random),
                                    chainOfKind(kind, size, random)};
            const auto between = [&](int a, int b) {
                return solveSerially({chains[a], chains[b], distance}).startGain;
            };
            const Matrix direct = between(0, 2);
            const Matrix first = between(0, 1);
            const Matrix second = between(1, 2);
            for (int pair = 0; pair < size * size; ++pair)
                for (int via = 0; via < size; ++via)
                    QCOMPARE_LE(direct.values()[pair], first(pair / size, via) + second(via, pair % size) + 1e-8);
            VERIFY_CLOSE(between(0, 0)(0, 0), 0, 1e-9, seed);
        }
    }

    void threadCountChangesNothing()
    {
        QFETCH_GLOBAL(Kind, kind);
        Random random(5);
        const Problem problem(chainOfKind(kind, 31, random), chainOfKind(kind, 26, random),
                              uniformRandomCost(31, 26, random));
        const Solution serial = solveSerially(problem);
        QCOMPARE(serial.status, Status::Optimal);
        for (const int threads : {2, 5}) {
            const Solution parallel = solve(problem, {.threads = threads});
            QVERIFY(parallel.cost == serial.cost && parallel.lowerBound == serial.lowerBound);
            QVERIFY(parallel.stationary == serial.stationary && parallel.bias == serial.bias);
            for (int pair = 0; pair < problem.pairCount(); ++pair)
                QVERIFY(parallel.coupling->row(pair) == serial.coupling->row(pair));
        }
    }
};

LOCKSTEP_SUITE(PropertiesTest)
#include "PropertiesTest.moc"
