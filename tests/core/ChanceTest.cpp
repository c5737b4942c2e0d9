#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/study/Hypergeometric.h"
#include "core/study/ObservedCounts.h"
#include "core/study/PermutationTest.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

ChainDraft draftOfCounts(const Matrix &counts, std::vector<std::string> names = {})
{
    Matrix transitions = counts;
    for (int state = 0; state < counts.rows(); ++state)
        normalise(std::span(&transitions(state, 0), counts.columns()));
    return ChainDraft({.chain = Chain(transitions, std::move(names)), .weights = SparseMatrix::fromDense(counts)},
                      ChainDraft::Placing::None);
}

/// Of a path on three states that stays with this chance, and otherwise goes anywhere.
ChainDraft draftOfPath(double stay, Random &random)
{
    Matrix counts(3, 3);
    for (int step = 0, state = 0; step < 300; ++step) {
        const int next = random.uniform() < stay ? state : random.below(3);
        ++counts(std::exchange(state, next), next);
    }
    return draftOfCounts(counts);
}

Chance chanceOf(const Project &project, const ChanceSettings &settings)
{
    return testChance(project, ShufflePool(project), solve(project.toProblem(), project.solver), settings);
}

/// X often goes to c, which Y never saw.
Project projectWithOneSidedState()
{
    return {draftOfCounts({{30, 30, 40}, {30, 30, 40}, {40, 40, 0}}, {"a", "b", "c"}),
            draftOfCounts({{50, 50}, {50, 50}}, {"b", "a"})};
}

} // namespace

class ChanceTest : public QObject {
    Q_OBJECT

private slots:
    void theVerdictLeavesOutShufflesThatTrapARareState()
    {
        const Project project(draftOfCounts({{300, 100, 10}, {100, 300, 10}, {10, 10, 20}}),
                              draftOfCounts({{200, 200, 1}, {100, 300, 0}, {1, 0, 0}}));
        const Chance chance = chanceOf(project, {.repeats = 199});
        QVERIFY(chance.pValue() > 0.3);
        QVERIFY(chance.pValueWithoutTraps() < 0.05);
        QCOMPARE(chance.verdictPValue(), chance.pValueWithoutTraps());
        QVERIFY(chance.chainsDiffer());
        VERIFY_CONTAINS(joined(chance.notices), asQt("leaves out " + std::to_string(chance.trapped) + " shuffles"));
    }

    void whereTheDataHaveATrapEveryShuffleCounts()
    {
        const Project project(draftOfCounts({{30, 10, 1}, {10, 30, 1}, {1, 0, 1}}),
                              draftOfCounts({{20, 20, 1}, {10, 30, 0}, {0, 0, 2}}));
        const Chance chance = chanceOf(project, {.repeats = 199});
        QVERIFY(chance.dataHaveTrap && chance.trapped > 0);
        QCOMPARE(chance.verdictPValue(), chance.pValue());
    }

    void aCostThatNobodyPaysMakesNoTies()
    {
        const auto chanceWith = [](double unused) {
            Project project(draftOfCounts({{80, 20, 0}, {20, 80, 0}, {20, 20, 0}}),
                            draftOfCounts({{50, 50, 0}, {50, 50, 0}, {20, 20, 0}}));
            project.setCost(Matrix{{0, 1, 1}, {1, 0, 1}, {1, 1, unused}});
            return chanceOf(project, {.repeats = 199});
        };
        for (const double unused : {0.0, 1e8, 1e15, -1e8})
            QCOMPARE(chanceWith(unused).pValue(), 0.005);
    }

    void aGraphIsNotTakenForAnEstimate()
    {
        const ChainDraft counted = draftOfCounts({{3, 2, 0}, {2, 0, 5}, {0, 5, 0}});
        QVERIFY(areEstimated({counted, counted}));
        QVERIFY(!areEstimated({counted, draftOfCounts({{0, 2, 0}, {2, 0, 5}, {0, 5, 0}})}));
        QVERIFY(!areEstimated({counted, draftOfCounts({{1, 1, 0}, {0, 0, 1}, {1, 0, 0}})}));
        QVERIFY(!areEstimated({counted, draftOfCounts({{3.5, 2, 0}, {2, 0, 5}, {0, 5, 0}})}));
    }

    void drawsAreHypergeometric()
    {
        constexpr int Draws = 4000;
        Random random(1);
        for (const auto &[total, marked, drawn] : {std::array{10.0, 7.0, 6.0}, {500, 3, 200}, {1e5, 4e4, 3e4}}) {
            const double mean = drawn * marked / total;
            const double variance = mean * (1 - marked / total) * (total - drawn) / (total - 1);
            double errors = 0;
            double squares = 0;
            for (int draw = 0; draw < Draws; ++draw) {
                const double error = drawHypergeometric(total, marked, drawn, random) - mean;
                errors += error;
                squares += error * error;
            }
            // Four standard errors each.
            VERIFY_CLOSE(errors / Draws, 0, 4 * std::sqrt(variance / Draws), total);
            VERIFY_CLOSE(squares / Draws / variance, 1, 4 * std::sqrt(2.0 / Draws), total);
        }
        QCOMPARE(drawHypergeometric(9, 4, 9, random), 4.0);
        QCOMPARE(drawHypergeometric(9, 4, 0, random), 0.0);
    }

    void aShuffleKeepsEachSidesNumberAndEveryMove()
    {
        const ShufflePool pool(
            Project(draftOfCounts({{7, 3}, {1, 19}}, {"a", "b"}), draftOfCounts({{2, 3}, {25, 5}}, {"b", "a"})));
        Random random(1);
        for (int deal = 0; deal < 20; ++deal) {
            const Problem problem = pool.shuffle(random).problem;
            const double inX = 10 * problem.x().transitions().at(0, 0);
            VERIFY_CLOSE(inX, std::round(inX), 1e-12, deal);
            VERIFY_CLOSE(inX + 30 * problem.y().transitions().at(1, 1), 7 + 5, 1e-12, deal);
            QCOMPARE(problem.cost()(0, 1), 0.0);
        }
    }

    void itRejectsOneChainRarelyAndTwoNearlyAlways()
    {
        const auto rejections = [](double otherStay, int trials) {
            Random random(1);
            int count = 0;
            for (int trial = 0; trial < trials; ++trial) {
                const ChainDraft x = draftOfPath(0.2, random);
                Project project(x, draftOfPath(otherStay, random));
                project.solver.threads = 1;
                count += chanceOf(project, {.repeats = 19, .seed = trial}).pValue() <= 0.05 ? 1 : 0;
            }
            return count;
        };
        VERIFY_CLOSE(rejections(0.2, 300), 15, 2 * std::sqrt(300 * 0.05 * 0.95), "two standard errors");
        QVERIFY(rejections(0.7, 40) >= 38);
    }

    void threadsChangeNothingUnderAnyObjective()
    {
        Project project = projectWithOneSidedState();
        project.start(Side::X) = StartLaw::at("b");
        project.start(Side::Y) = {StartLaw::Kind::Uniform};
        for (const Objective objective : objectives()) {
            project.solver.objective.kind = objective;
            project.solver.threads = 1;
            const Chance alone = chanceOf(project, {.repeats = 30});
            project.solver.threads = 3;
            QCOMPARE(chanceOf(project, {.repeats = 30}).nullCosts, alone.nullCosts);
            QCOMPARE(std::ssize(alone.nullCosts), 30);
        }
    }

    void aStateThatOneSideNeverSawIsADifference()
    {
        Project project = projectWithOneSidedState();
        const Chance dealt = chanceOf(project, {.repeats = 99});
        QCOMPARE(dealt.pValue(), 0.01);
        VERIFY_CONTAINS(joined(dealt.notices), asQt("Only chain X has " + inQuotes("c")));

        project.setCost(project.cost());
        const Chance held = chanceOf(project, {.repeats = 99});
        QCOMPARE(held.pValue(), 1.0);
        VERIFY_CONTAINS(joined(held.notices), "do not count as a difference");
    }

    void rareAndEditedStatesAreNamed()
    {
        Project project(draftOfCounts({{30, 3}, {3, 1}}, {"a", "b"}), draftOfCounts({{30, 9}, {9, 9}}, {"a", "b"}));
        project.editRow(Side::Y, 0).rebalance(0, 0.5);
        const ShufflePool pool(project);
        VERIFY_CONTAINS(joined(pool.notices()), asQt("X has fewer than 10 moves out of " + inQuotes("b")));
        VERIFY_CONTAINS(joined(pool.notices()), asQt("Y has no counts out of " + inQuotes("a")));
        Random random(1);
        QCOMPARE(pool.shuffle(random).problem.y().transitions().at(0, 0), 0.5);
    }

    void aStopKeepsTheFirstShufflePool()
    {
        Project project = projectWithOneSidedState();
        project.solver.threads = 1;
        std::stop_source source;
        const Chance stopped = testChance(project, ShufflePool(project), solve(project.toProblem()), {},
                                          source.get_token(), [&](const Chance &soFar) {
                                              if (soFar.nullCosts.size() == 5)
                                                  source.request_stop();
                                          });
        QCOMPARE(stopped.nullCosts, chanceOf(project, {.repeats = 5}).nullCosts);
        VERIFY_CONTAINS(joined(stopped.notices), "after 5 of 999");
    }

    void whatCannotBeShuffledIsRefused()
    {
        const auto refusalWith = [](const ChainDraft &y) {
            return refusalOf([&] { return ShufflePool(Project(draftOfCounts({{5, 5}, {5, 5}}), y)); });
        };
        VERIFY_CONTAINS(refusalWith(ChainDraft(Chain(Matrix::identity(2)))), "chain Y has only probabilities");
        VERIFY_CONTAINS(refusalWith(draftOfCounts({{1.5, 2}, {1, 1}})), "not whole numbers");
        VERIFY_CONTAINS(refusalWith(draftOfCounts({{1, 2}, {1, 1}}, {"a", "b"})), "no name in common");
    }
};

LOCKSTEP_SUITE(ChanceTest)
#include "ChanceTest.moc"
