#include "core/coupling/Sampler.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

PairedSample sampleOf(const Problem &problem, const Solution &solution, int length, int seed)
{
    return samplePairs(*solution.coupling, solution.stationary.values(), problem.cost(), length, seed);
}

} // namespace

class SamplerTest : public QObject {
    Q_OBJECT

private slots:
    void movesHaveTheCouplingsFrequencies_data() { addKindRows(); }

    void movesHaveTheCouplingsFrequencies()
    {
        QFETCH(Kind, kind);
        for (int seed = 0; seed < 6; ++seed) {
            const Problem problem = problemOfKind(kind, seed);
            const Solution solution = solve(problem, {.maxIterations = seed % 2 == 0 ? 1 : 1000});
            const PairedSample sample = sampleOf(problem, solution, 40'000, seed);
            const auto pairAt = [&](int step) { return sample.x[step] * problem.y().size() + sample.y[step]; };
            Matrix moves(problem.pairCount(), problem.pairCount());
            std::vector<double> visits(problem.pairCount());
            for (int step = 1; step < sample.length(); ++step) {
                ++moves(pairAt(step - 1), pairAt(step));
                ++visits[pairAt(step - 1)];
            }
            for (int pair = 0; pair < problem.pairCount(); ++pair) {
                double explained = 0;
                for (const auto &[target, probability] : solution.coupling->row(pair)) {
                    const double expected = visits[pair] * probability;
                    VERIFY_CLOSE(moves(pair, target), expected, 5 * std::sqrt(expected) + 2, seed);
                    explained += moves(pair, target);
                }
                QCOMPARE(explained, visits[pair]);
            }
        }
    }

    void startsInTheStationaryLaw()
    {
        const Problem problem = forkProblem();
        const Solution solution = solve(problem);
        constexpr int Runs = 10'000;
        Matrix starts(5, 5);
        for (int seed = 0; seed < Runs; ++seed) {
            const PairedSample sample = sampleOf(problem, solution, 1, seed);
            starts(sample.x[0], sample.y[0]) += 1.0 / Runs;
        }
        for (int pair = 0; pair < 25; ++pair) {
            const double mass = solution.stationary.values()[pair];
            VERIFY_CLOSE(starts.values()[pair], mass, 4 * std::sqrt(mass / Runs), pair);
        }
    }

    void theRunningMeanApproachesTheGain()
    {
        const Problem problem = softmaxProblem(6);
        const Solution solution = solve(problem);
        VERIFY_CLOSE(sampleOf(problem, solution, 200'000, 1).runningMean.back(), *solution.cost, 2e-3, "mean");
    }

    void aSeedFixesTheSampleAndALongerOneExtendsIt()
    {
        const Problem problem = softmaxProblem(6);
        const Solution solution = solve(problem);
        const PairedSample sample = sampleOf(problem, solution, 50, 7);
        QVERIFY(sample == sampleOf(problem, solution, 50, 7));
        QVERIFY(sample != sampleOf(problem, solution, 50, 8));
        QVERIFY(std::equal(sample.y.begin(), sample.y.end(), sampleOf(problem, solution, 80, 7).y.begin()));
    }
};

LOCKSTEP_SUITE(SamplerTest)
#include "SamplerTest.moc"
