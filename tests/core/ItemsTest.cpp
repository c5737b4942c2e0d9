#include "core/coupling/GivenCoupling.h"
#include "core/study/Chance.h"
#include "core/study/ItemTable.h"
#include "core/study/Pairwise.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Item itemOfRows(const Matrix &rows, const TableRules &rules = {}, Notices *heard = nullptr)
{
    Notices notices;
    return itemOfTable("P", SparseMatrix::fromDense(rows), {}, rules, heard ? *heard : notices);
}

Item coinItem(double heads)
{
    return itemOfRows({{heads, 1 - heads}, {heads, 1 - heads}});
}

Matrix movesOfItem(const Item &item)
{
    return item.model.hidden.transitions().toDense();
}

} // namespace

class ItemsTest : public QObject {
    Q_OBJECT

private slots:
    void wholeNumbersAreCountsWithANotice()
    {
        Notices notices;
        const Item item = itemOfRows({{3, 1}, {0, 2}}, {}, &notices);
        QCOMPARE(movesOfItem(item), (Matrix{{0.75, 0.25}, {0, 1}}));
        QCOMPARE(item.weights.toDense(), (Matrix{{3, 1}, {0, 2}}));
        QCOMPARE(item.traits[0].degree, 4.0);
        QCOMPARE(nameOf(notices.at(0).kind), "assumed");
    }

    void onlyMoreThanRoundingIsNoted()
    {
        const Matrix rough{{0.5, 0.500001}, {0.5, 0.5}};
        Notices notices;
        VERIFY_CLOSE(movesOfItem(itemOfRows(rough, {.rounding = 2e-6}, &notices))(0, 0), 0.5 / 1.000001, 1e-15, "");
        QVERIFY(notices.empty());
        itemOfRows(rough, {}, &notices);
        VERIFY_CONTAINS(joined(notices), "state \"0\", at 1.000001");
    }

    void emptyRowsAndSmoothingFollowTheRules()
    {
        using enum TableRules::EmptyRow;
        const Matrix counts{{3, 0}, {0, 0}};
        QCOMPARE(movesOfItem(itemOfRows(counts, {true, Absorb})), Matrix::identity(2));
        QCOMPARE(movesOfItem(itemOfRows(counts, {true, Restart})), (Matrix{{1, 0}, {0.5, 0.5}}));
        QCOMPARE(movesOfItem(itemOfRows(counts, {true, Refuse, 0.5})), (Matrix{{0.875, 0.125}, {0.5, 0.5}}));
    }

    void badTablesAreRefusedWithThePlace()
    {
        const auto refusalWith = [](const Matrix &rows, const TableRules &rules = {}) {
            return refusalOf([&] { return itemOfRows(rows, rules); });
        };
        VERIFY_CONTAINS(refusalWith({{0.5, 0.5}, {0.5, 0.4}}), "state \"1\" sums to 0.9");
        VERIFY_CONTAINS(refusalWith({{0.9, 0.6}, {0.1, 0.4}}), "the columns sum to 1,");
        VERIFY_CONTAINS(refusalWith({{90, 60}, {10, 40}}), "the columns sum to 100,");
        VERIFY_CONTAINS(refusalWith({{1.5, -0.5}, {0, 1}}), "from \"0\" to \"1\" is -0.5");
        VERIFY_CONTAINS(refusalWith({{1, 0}, {NAN, 1}}), "from \"1\" to \"0\" is not a number");
        VERIFY_CONTAINS(refusalWith({{1e308, 1e308}, {0, 1}}), "too large");
        VERIFY_CONTAINS(refusalWith({{1, 0}, {0, 0}}), "no way out of \"1\"");
        VERIFY_CONTAINS(refusalWith({{0.5, 0.5}, {0, 1}}, {.smoothing = 1}), "needs counts");
    }

    void traitsAndWeightsMustFit()
    {
        Item item = coinItem(0.5);
        item.traits.resize(1);
        VERIFY_CONTAINS(refusalOf([&] { return pairwiseCosts(std::span(&item, 1)); }), "traits for 1 of its 2 states");
        item.traits.clear();
        item.weights = SparseMatrix::fromDense(Matrix::identity(3));
        VERIFY_CONTAINS(refusalOf([&] { return testChance(item, item); }), "weights do not fit");
    }

    void pairsAcrossAreABlockOfAllPairs()
    {
        const std::vector items{coinItem(0.5), coinItem(0.6), coinItem(0.9)};
        double done = 0;
        const Matrix all = pairwiseCosts(items).costs;
        const Matrix across = pairwiseCosts(std::span(items).first(1), std::span(items).subspan(1), {},
                                            {{}, [&](double fraction) { done = fraction; }})
                                  .costs;
        VERIFY_CLOSE(all(1, 2), 0.3, 1e-12, "");
        QCOMPARE(across, (Matrix{{all(0, 1), all(0, 2)}}));
        QCOMPARE(done, 1.0);
    }

    void pairsAcrossKeepWhatConcernsOneChain()
    {
        const std::vector xs{coinItem(0.5)};
        const std::vector ys{itemOfRows(Matrix::identity(2))};
        const PairwiseCosts result = pairwiseCosts(xs, ys, {.solver = {.objective = {Objective::Discounted}}});
        QVERIFY(std::ranges::count(result.notices, Notice::Kind::StartAssumed, &Notice::kind) > 0);
    }

    void aPairThatFailsSpoilsNoOther()
    {
        const std::vector items{coinItem(0.5), coinItem(0.9), itemOfRows(Matrix::identity(3))};
        const PairwiseCosts result = pairwiseCosts(items, {CostRule::of(Matrix{{0, 2}, {2, 0}})});
        VERIFY_CLOSE(result.costs(0, 1), 0.8, 1e-12, "");
        QVERIFY(std::isnan(result.costs(0, 2)));
        QCOMPARE(result.notices.at(0).kind, Notice::Kind::Failed);
    }

    void theTestTakesSmoothedCounts()
    {
        const TableRules rules{.areWeights = true, .smoothing = 1};
        const Item x = itemOfRows({{89, 9}, {9, 89}}, rules);
        const Chance chance = testChance(x, itemOfRows({{49, 49}, {49, 49}}, rules), {}, {.repeats = 19});
        QCOMPARE(chance.pValue(), 0.05);
        VERIFY_CONTAINS(refusalOf([&] { return testChance(x, x, {}, {.repeats = 0}); }), "number of shuffles");
    }

    void aStopEndsEachKindOfWork()
    {
        std::stop_source source;
        source.request_stop();
        const std::vector items{itemOfRows({{5, 5}, {5, 5}})};
        QVERIFY_THROWS_EXCEPTION(Cancelled, pairwiseCosts(items, {}, {source.get_token()}));
        QVERIFY_THROWS_EXCEPTION(Cancelled, testChance(items[0], items[0], {}, {}, {source.get_token()}));
        QVERIFY_THROWS_EXCEPTION(Cancelled, matrixOf(*solve(forkProblem()).coupling, source.get_token()));
    }

    void theMatrixOfACouplingHasItsRows()
    {
        const Problem problem = softmaxProblem(5);
        for (const Method method : {Method::Exact, Method::Independent}) {
            const Solution solution = solve(problem, {.method = method});
            QCOMPARE(matrixOf(*solution.coupling), checkedRowsOf(problem, *solution.coupling));
        }
    }
};

LOCKSTEP_SUITE(ItemsTest)
#include "ItemsTest.moc"
