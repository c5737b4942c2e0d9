#include "core/hmm/Fit.h"
#include "core/base/Numeric.h"
#include "core/hmm/BaumWelch.h"
#include "tests/support/Checks.h"
#include "tests/support/Models.h"

using namespace lockstep;
using namespace lockstep::test;

class FitTest : public QObject {
    Q_OBJECT

private slots:
    void theLikelihoodIsTheSumOverAllPathsAndViterbiFindsTheBest()
    {
        const HmmParameters model{{0.3, 0.7}, {{0.9, 0.1}, {0.4, 0.6}}, {{0.5, 0.4, 0.1}, {0, 0.3, 0.7}}};
        const std::vector sequence{0, 2, 2, 1, 0, 1, 2};
        std::vector<double> chances;
        for (unsigned path = 0; path < 128; ++path) {
            const auto stateAt = [path](int step) { return static_cast<int>(path >> step & 1U); };
            double &chance = chances.emplace_back(1);
            for (int step = 0; step < 7; ++step)
                chance *= (step == 0 ? model.initial[stateAt(0)] : model.transition(stateAt(step - 1), stateAt(step)))
                    * model.emission(stateAt(step), sequence[step]);
        }
        VERIFY_CLOSE(expectCounts(model, {sequence, sequence}, {}).logLikelihood, 2 * std::log(sum(chances)), 1e-12,
                     "");
        const std::vector<int> best = viterbiPaths(model, {sequence}, {}).front();
        for (int step = 0; step < 7; ++step)
            QCOMPARE(best[step], indexOfLargest(chances) >> step & 1);
    }

    void theLikelihoodNeverFalls()
    {
        for (int seed = 0; seed < 20; ++seed) {
            Random random(seed);
            Observations observations = sampleOf(randomNoteModel(1, random), 2 + 40 * seed, seed);
            observations.append(sampleOf(randomNoteModel(1, random), 1 + seed, seed));
            const Fit fit = fitHmm(observations,
                                   {.states = 1 + seed % 6,
                                    .layers = 1 + seed % 3,
                                    .restarts = 3,
                                    .maxIterations = 150,
                                    .tolerance = 0,
                                    .seed = seed});
            QCOMPARE(std::ssize(fit.runs), 3 * (1 + seed % 3));
            QCOMPARE(fit.model.emission.fault(fit.model.hidden.names()), std::nullopt);
            QVERIFY(std::isfinite(fit.logLikelihood));
            for (const FitRun &run : fit.runs)
                for (std::size_t k = 1; k < run.logLikelihoods.size(); ++k)
                    QVERIFY2(run.logLikelihoods[k] >= run.logLikelihoods[k - 1] - 1e-9,
                             qPrintable(QString::number(seed)));
        }
    }

    void aKnownModelIsRecovered()
    {
        const Hmm truth{Chain(Matrix{{0.9, 0.1}, {0.25, 0.75}}),
                        {{"a", "b", "c"}, {Matrix{{0.7, 0.25, 0.05}, {0.05, 0.25, 0.7}}}}};
        const Hmm found = fitHmm(sampleOf(truth, 50'000, 3), {.states = 2, .restarts = 4, .tolerance = 1e-8}).model;
        const int swap = found.emission.layers[0](0, 0) > 0.4 ? 0 : 1;
        for (const int state : {0, 1}) {
            VERIFY_CLOSE(found.hidden.transitions().at(state ^ swap, state ^ swap),
                         truth.hidden.transitions().at(state, state), 0.015, state);
            for (const int symbol : {0, 1, 2})
                VERIFY_CLOSE(found.emission.layers[0](state ^ swap, symbol), truth.emission.layers[0](state, symbol),
                             0.015, symbol);
        }
    }

    void aSeedGivesOneModelOnAnyNumberOfThreads()
    {
        Random random(1);
        const Observations observations = sampleOf(randomNoteModel(1, random), 300, 1);
        const auto emissionOf = [&](int seed, int threads) {
            return fitHmm(observations, {.layers = 2, .seed = seed, .threads = threads}).model.emission;
        };
        QVERIFY(emissionOf(1, 1) == emissionOf(1, 3));
        QVERIFY(emissionOf(1, 1) != emissionOf(2, 1));
    }

    void aPieceThatRepeatsKeepsItsFirstPartInTheLongRun()
    {
        Observations piece{{"a", "b"}, {std::vector(40, 1)}};
        std::fill_n(piece.sequences[0].begin(), 30, 0);
        VERIFY_CONTAINS(joined(fitHmm(piece, {.states = 2, .tolerance = 0}).notices), "leaves some states for good");
        piece.repeats = true;
        VERIFY_CLOSE(symbolFrequencies(fitHmm(piece, {.states = 2}).model)[0], 0.75, 1e-6, "");
    }

    void aStopKeepsTheBestModelSoFar()
    {
        Random random(1);
        std::stop_source stop;
        std::vector<double> heard;
        const Fit fit = fitHmm(sampleOf(randomNoteModel(1, random), 300, 1), {.layers = 3, .threads = 1},
                               stop.get_token(), [&](int, int, double logLikelihood) {
                                   heard.push_back(logLikelihood);
                                   if (heard.size() == 4)
                                       stop.request_stop();
                               });
        QVERIFY(fit.wasStopped);
        QCOMPARE(fit.logLikelihood, heard.back());
        VERIFY_CONTAINS(joined(fit.notices), "1 of the 3 layers");
    }
};

LOCKSTEP_SUITE(FitTest)
#include "FitTest.moc"
