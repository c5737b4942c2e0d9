#include "core/base/Numeric.h"
#include "core/chain/SequenceTally.h"
#include "core/study/Collection.h"
#include "core/study/ItemTable.h"
#include "core/study/PermutationTest.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

using Paths = std::vector<std::vector<int>>;

Item itemOfPaths(const Paths &paths, int states)
{
    Matrix counts(states, states);
    for (const std::vector<int> &path : paths)
        for (std::size_t step = 1; step < path.size(); ++step)
            ++counts(path[step - 1], path[step]);
    Notices notices;
    Item item = itemOfTable("paths", SparseMatrix::fromDense(counts), {},
                            {.areWeights = true, .emptyRow = TableRules::EmptyRow::Absorb}, notices);
    item.sequences = countSequences(paths);
    return item;
}

/// On three states. This share of the people nearly always stay, and the others go anywhere.
Item panelOf(int people, int steps, double stayers, Random &random)
{
    Paths paths(people);
    for (std::vector<int> &path : paths) {
        const double stay = random.uniform() < stayers ? 0.98 : 0;
        for (int step = 0; step < steps; ++step)
            path.push_back(step > 0 && random.uniform() < stay ? path.back() : random.below(3));
    }
    return itemOfPaths(paths, 3);
}

Chance chanceBetween(const Item &x, const Item &y, int seed = 1)
{
    return testChance(x, y, {.solver = {.threads = 1}}, {.repeats = 19, .seed = seed});
}

bool doubtsTheOrder(const Chance &chance)
{
    return joined(chance.notices).find("higher order") != std::string::npos;
}

} // namespace

class SequenceShufflesTest : public QObject {
    Q_OBJECT

private slots:
    void aGapSplitsNoSequenceAndEqualOnesAreGrouped()
    {
        Paths paths(9, {0, 1, -1, 1, 1});
        paths.push_back({2});
        QVERIFY(countSequences(paths).groups.empty());
        paths.push_back({1, 1, 0, 1, 0});
        const SequenceCounts counts = countSequences(paths);
        QCOMPARE(counts.count, 10.0);
        const std::vector<SequenceCounts::Group> expected{{{{0, 1, 1}, {1, 0, 2}, {1, 1, 1}}, 1},
                                                          {{{0, 1, 1}, {1, 1, 1}}, 9}};
        QVERIFY(counts.groups == expected);
    }

    void moversAndStayersFromOneSourceAreRejectedAtTheLevel()
    {
        constexpr int Trials = 200;
        Random random(1);
        int bySequences = 0;
        int byMoves = 0;
        for (int trial = 0; trial < Trials; ++trial) {
            Item x = panelOf(30, 30, 0.5, random);
            const Item y = panelOf(20, 30, 0.5, random);
            const Chance chance = chanceBetween(x, y, trial);
            QCOMPARE(chance.shuffled, Chance::Unit::Sequences);
            bySequences += chance.chainsDiffer() ? 1 : 0;
            x.sequences = {};
            byMoves += chanceBetween(x, y, trial).chainsDiffer() ? 1 : 0;
        }
        VERIFY_CLOSE(bySequences, 0.05 * Trials, 2 * std::sqrt(Trials * 0.05 * 0.95), "two standard errors");
        QCOMPARE_GT(byMoves, Trials / 4);
    }

    void aDeadEndAbsorbsInAShuffleAsItDidInTheData()
    {
        Paths paths(10, {0, 1, 0});
        paths.back() = {0, 2, 0};
        const Item y = itemOfPaths(paths, 3);
        paths.back() = {0, 2};
        const ShufflePool pool(projectOf(itemOfPaths(paths, 3), y, {}));
        QVERIFY(pool.dataHaveTrap());
        Random random(1);
        int absorbingInY = 0;
        for (int trial = 0; trial < 40; ++trial) {
            const Problem problem = pool.shuffle(random).problem;
            if (problem.x().size() == 3 && problem.y().size() == 3) {
                QCOMPARE(problem.x().transitions().at(2, 2) + problem.y().transitions().at(2, 2), 1.0);
                absorbingInY += problem.y().transitions().at(2, 2) == 1 ? 1 : 0;
            }
        }
        QVERIFY(absorbingInY > 0);
    }

    void panelsFromTwoSourcesAreToldApart()
    {
        Random random(1);
        const Item x = panelOf(40, 30, 0.8, random);
        const Chance chance = chanceBetween(x, panelOf(40, 30, 0.2, random));
        QCOMPARE(chance.verdictPValue(), 0.05);
        VERIFY_CONTAINS(joined(chance.notices), "Whole sequences were shuffled");
    }

    void fewSequencesAreShuffledByMovesAndDoubtedIfTheyHaveMemory()
    {
        Random random(1);
        const Item mixed = panelOf(9, 200, 0.5, random);
        const Chance chance = chanceBetween(mixed, panelOf(30, 200, 0.5, random));
        QCOMPARE(chance.shuffled, Chance::Unit::Moves);
        QVERIFY(doubtsTheOrder(chance));

        int doubted = 0;
        for (int trial = 0; trial < 100; ++trial) {
            const Item x = panelOf(2, 300, trial % 2, random);
            doubted += doubtsTheOrder(chanceBetween(x, panelOf(2, 300, trial % 2, random))) ? 1 : 0;
        }
        QCOMPARE_LE(doubted, 4); // at 1%, five come once in 290 tries
    }

    void theTailOfChiSquareIsThatOfTheTables()
    {
        VERIFY_CLOSE(chiSquareTail(6.635, 1), 0.01, 5e-4, "one");
        VERIFY_CLOSE(chiSquareTail(23.209, 10), 0.01, 2e-4, "ten");
        QCOMPARE(chiSquareTail(0, 0), 1.0);
    }

    void aStateThatASideMissesInAShuffleIsNotInItsChain()
    {
        Paths paths(10, {0, 1, 0});
        const Item y = itemOfPaths(paths, 2);
        paths.back() = {0, 2, 2};
        const ShufflePool pool(projectOf(itemOfPaths(paths, 3), y, {}));
        Random random(1);
        std::set<int> sizesOfX;
        for (int trial = 0; trial < 20; ++trial) {
            const Problem problem = pool.shuffle(random).problem;
            QCOMPARE(problem.x().size() + problem.y().size(), 5);
            sizesOfX.insert(problem.x().size());
        }
        QCOMPARE(sizesOfX, (std::set{2, 3}));
    }

    void anEditedRowIsTheSameInEveryShuffle()
    {
        Random random(1);
        const Item x = panelOf(12, 20, 0.2, random);
        Project project = projectOf(x, panelOf(12, 20, 0.2, random), {});
        project.editRow(Side::X, 1).rebalance(0, 0.5);
        const ShufflePool pool(project);
        QCOMPARE(pool.unit(), Chance::Unit::Sequences);
        const Problem problem = pool.shuffle(random).problem;
        VERIFY_CLOSE(problem.x().transitions().at(1, 0), 0.5, 1e-15, "X");
        VERIFY_CLOSE(problem.y().transitions().at(1, 0), project.chain(Side::Y).probability(1, 0), 1e-15, "Y");
    }

    void sequencesThatAreNotTheChainsAreRefused()
    {
        Random random(1);
        Item x = panelOf(12, 20, 0.2, random);
        const Item y = panelOf(12, 20, 0.2, random);
        x.sequences = y.sequences;
        VERIFY_CONTAINS(refusalOf([&] { chanceBetween(x, y); }), "do not add up to its counts");
        x.sequences.groups.front().moves.front().to = 3;
        VERIFY_CONTAINS(refusalOf([&] { chanceBetween(x, y); }), "to state 3");
    }
};

LOCKSTEP_SUITE(SequenceShufflesTest)
#include "SequenceShufflesTest.moc"
