#include "core/layout/Ordering.h"
#include "core/chain/Generators.h"
#include "core/coupling/Alignment.h"
#include "core/coupling/SampleLength.h"
#include "core/layout/Layout.h"
#include "core/study/Classes.h"
#include "core/study/Matching.h"
#include "core/study/Mixing.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/support/Starts.h"

using namespace lockstep;
using namespace lockstep::test;

class OrderingTest : public QObject {
    Q_OBJECT

private slots:
    void theMatchedOrderUnshufflesABand()
    {
        constexpr int Size = 20;
        Random random(1);
        const std::vector<int> xPlace = randomPermutation(Size, random);
        const std::vector<int> yPlace = randomPermutation(Size, random);
        Matrix law(Size, Size);
        for (int x = 0; x < Size; ++x)
            for (int y = 0; y < Size; ++y)
                law(x, y) = std::exp(-std::abs(xPlace[x] - yPlace[y]) / 3.0);
        const PairOrder order = matchedOrder(law);
        const bool isReversed = xPlace[order.rows.front()] != 0;
        for (int place = 0; place < Size; ++place) {
            QCOMPARE(xPlace[order.rows[place]], isReversed ? Size - 1 - place : place);
            QCOMPARE(yPlace[order.columns[place]], xPlace[order.rows[place]]);
        }
        QVERIFY(matchedOrder(Matrix{{0.1, 0.3}, {0.15, 0.45}}).rows.empty());
    }

    void liftAndPartnersFollowFromTheLaw()
    {
        const Matrix law{{0.5, 0}, {0.125, 0.375}};
        QVERIFY(liftOf(law) == (Matrix{{1.6, 0}, {0.4, 2}}));
        const auto partners = likeliestPartners(law, false, 1, Ranking::ByShare);
        QVERIFY(partners[0].size() == 1 && partners[0][0].state == 0 && partners[1][0].state == 1);
        QCOMPARE(partners[0][0].share, 0.8);
        QCOMPARE(correlationOfPlaces(Matrix{{0, 0.5}, {0.5, 0}}), -1.0);
    }

    void onlyOrderedStatesAreLaidAlongALine()
    {
        const std::vector<Point> places = layOut(birthDeathChain(100, 0.3, 0.4).transitions());
        for (std::size_t state = 1; state < places.size(); ++state)
            QVERIFY(places[state] == (Point{places[state - 1].x + StateSpacing, 0}));
        Random random(1);
        for (const Chain &chain : {lazyRingWalk(100, 0.5), randomChain(100, 3, random), softmaxChain(6, 0.1, random)})
            QVERIFY(!movesAlongALine(chain.transitions()));
    }

    void aSlowChainGetsALongSample()
    {
        const auto lengthFor = [](double move) {
            const Problem problem = meetingProblem(birthDeathChain(2, move, move));
            return suitableSampleLength(problem, {}, solve(problem).stationary);
        };
        QCOMPARE(lengthFor(0.5), 200);
        QVERIFY(lengthFor(1e-3) >= 5000 && lengthFor(1e-3) <= 20'000);
        QCOMPARE(lengthFor(1e-12), 200'000);
    }

    void tiedNeighboursShareTheCredit()
    {
        const Matrix costs{{0, 1, 1, 9}, {1, 0, 5, 9}, {1, 5, 0, 9}, {NAN, NAN, NAN, 0}};
        const auto found = recognitionOf(costs, std::vector<std::string>{"a", "a", "b", "b"});
        QCOMPARE(found->itemCount, 3);
        QCOMPARE(found->accuracy, 0.5);
        QCOMPARE(found->commonestShare, 2.0 / 3);
        QVERIFY(!recognitionOf(costs, std::vector<std::string>{"a", "a", "", ""}));
    }
};

LOCKSTEP_SUITE(OrderingTest)
#include "OrderingTest.moc"
