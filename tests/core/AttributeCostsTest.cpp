#include "core/base/Random.h"
#include "core/chain/Costs.h"
#include "core/chain/Generators.h"
#include "core/model/CostAdvice.h"
#include "core/study/Doubts.h"
#include "core/study/ItemTable.h"
#include "core/study/Pairwise.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// A ring, with a state for each row of attributes.
ChainModel ringWith(const std::vector<std::vector<Attribute>> &rows, std::vector<std::string> names = {})
{
    ChainModel model{Chain(cycleChain(static_cast<int>(rows.size()), 1).transitions(), std::move(names))};
    for (const std::vector<Attribute> &row : rows)
        model.traits.push_back({.attributes = row});
    return model;
}

Item walkOnPath(int size)
{
    Matrix edges(size, size);
    for (int k = 1; k < size; ++k)
        edges(k - 1, k) = edges(k, k - 1) = 1;
    Notices notices;
    return itemOfTable("path", SparseMatrix::fromDense(edges), {}, {.areWeights = true}, notices);
}

Matrix costBetween(CostPreset preset, const ChainModel &x, const ChainModel &y, const std::vector<std::string> &on = {})
{
    return presetCost(preset, x.symbols(), y.symbols(), on);
}

} // namespace

class AttributeCostsTest : public QObject {
    Q_OBJECT

private slots:
    void attributesAreMatchedByName()
    {
        const ChainModel x = ringWith({{{"u", 3.0}, {"v", 0.0}, {"kind", "a"}, {"own", 9.0}}});
        const ChainModel y =
            ringWith({{{"kind", "a"}, {"v", 4.0}, {"u", 0.0}}, {{"kind", "b"}, {"v", 0.0}, {"u", -1.0}}});
        QVERIFY(costBetween(CostPreset::Euclidean, x, y) == (Matrix{{5, 4}}));
        QVERIFY(costBetween(CostPreset::SquaredEuclidean, x, y) == (Matrix{{25, 16}}));
        QVERIFY(costBetween(CostPreset::Manhattan, x, y) == (Matrix{{7, 4}}));
        QVERIFY(costBetween(CostPreset::Cosine, x, y) == (Matrix{{1, 2}}));
        QVERIFY(costBetween(CostPreset::Hamming, x, y) == (Matrix{{2, 2}}));
        QVERIFY(costBetween(CostPreset::Hamming, x, y, {"kind"}) == (Matrix{{0, 1}}));
        QVERIFY(costBetween(CostPreset::Euclidean, x, y, {"v"}) == (Matrix{{4, 0}}));
        VERIFY_CONTAINS(*unusedAttributes(CostPreset::Euclidean, x.symbols(), y.symbols()), "\"kind\", \"own\"");
    }

    void theCosineOfEqualVectorsIsExactlyZeroAtAnyScale()
    {
        Random random(3);
        for (const double scale : {1e-200, 1.0, 1e200}) {
            const ChainModel x = ringWith({{{"a", scale * random.normal()}, {"b", scale * random.normal()}}});
            QCOMPARE(costBetween(CostPreset::Cosine, x, x)(0, 0), 0.0);
        }
    }

    void aFaultNamesTheStateOrTheAttribute()
    {
        const ChainModel whole = ringWith({{{"u", 1.0}}, {{"u", 0.0}}});
        const auto refusal = [&](CostPreset preset, const ChainModel &y, const std::vector<std::string> &on = {}) {
            return refusalOf([&] { costBetween(preset, whole, y, on); });
        };
        VERIFY_CONTAINS(refusal(CostPreset::Euclidean, ringWith({{{"u", 1.0}}, {}}, {"p", "q"})), "\"q\" of chain Y");
        VERIFY_CONTAINS(refusal(CostPreset::Euclidean, ringWith({{{"u", "1x"}}})), "the category \"1x\"");
        VERIFY_CONTAINS(refusal(CostPreset::Euclidean, whole, {"w"}), "no attribute \"w\". It has \"u\"");
        VERIFY_CONTAINS(refusal(CostPreset::Euclidean, whole, {"u", "u"}), "named twice");
        VERIFY_CONTAINS(refusal(CostPreset::Hamming, ringWith({{}})), "Y has none");
        VERIFY_CONTAINS(refusal(CostPreset::Cosine, whole), "state \"1\" of chain X are all 0");
        VERIFY_CONTAINS(refusal(CostPreset::Mismatch, whole, {"u"}), "not over attributes");
        VERIFY_CONTAINS(refusal(CostPreset::Euclidean, ringWith({{{"u", 1e200}}})), "too large");
    }

    void rankGoesByNamesWhereOneChainHasThemAll()
    {
        const ChainModel x = ringWith({{}, {}, {}}, {"AAA", "BB", "D"});
        QVERIFY(costBetween(CostPreset::Rank, x, ringWith({{}, {}, {}}, {"D", "AAA", "BB"}))
                == (Matrix{{2, 0, 1}, {1, 1, 0}, {0, 2, 1}}));
        QVERIFY(costBetween(CostPreset::Rank, ringWith({{}}, {"D"}), x) == (Matrix{{2, 1, 0}}));
        const ChainModel shifted = ringWith({{}, {}}, {"BB", "C"});
        const Matrix byPlace = costBetween(CostPreset::Rank, x, shifted);
        QVERIFY(byPlace == (Matrix{{0, 1}, {1, 0}, {2, 1}}));
        VERIFY_CONTAINS(joined(doubtsAboutCost(CostPreset::Rank, x.symbols(), shifted.symbols(), byPlace)),
                        "by places");
    }

    void rankGoesByValuesWhereEachStateHasItsOwn()
    {
        const ChainModel low = ringWith({{{"value", 2.0}}, {{"value", 1.0}}}, {"b", "a"});
        const ChainModel high = ringWith({{{"value", 50.0}}, {{"value", 70.0}}}, {"c", "d"});
        QVERIFY(costBetween(CostPreset::Rank, low, high) == (Matrix{{1, 2}, {2, 3}}));
        for (const CostPreset preset : {CostPreset::Rank, CostPreset::Absolute})
            QVERIFY(!unusedAttributes(preset, low.symbols(), high.symbols()));
        QVERIFY(unusedAttributes(CostPreset::Mismatch, low.symbols(), high.symbols()));
    }

    void aCostWaitsForAValueThatIsCleared()
    {
        const ChainModel model = ringWith({{{"value", 2.0}}, {{"value", 5.0}}}, {"a", "b"});
        Project project{ChainDraft(model), ChainDraft(model)};
        project.setCost(CostPreset::Absolute);
        std::vector traits = model.traits;
        traits[0].attributes.clear();
        project.setTraits(Side::X, traits);
        project.renameState(Side::X, 1, "c");
        QVERIFY(project.costFault());
        setAttribute(traits[0], "value", 1.0);
        project.setTraits(Side::X, traits);
        QVERIFY(!project.costFault() && project.cost()(0, 1) == 4);
    }

    void hopsTakeTheArrowsOfBothChainsEitherWay()
    {
        const ChainModel x{Chain(Matrix{{0, 1, 0}, {0, 0, 1}, {0, 0, 1}}, {"a", "b", "c"})};
        const ChainModel y{Chain(Matrix{{0, 1}, {0, 1}}, {"d", "c"})};
        QVERIFY(costBetween(CostPreset::Hops, x, y) == (Matrix{{3, 2}, {2, 1}, {1, 0}}));
        VERIFY_CONTAINS(refusalOf([&] { costBetween(CostPreset::Hops, x, ringWith({{}})); }),
                        "No arrows join state \"a\"");

        Project project{ChainDraft(x), ChainDraft(y)};
        project.setCost(CostPreset::Hops);
        project.editRow(Side::X, 0).add(2);
        project.finishEdit();
        QCOMPARE(project.cost()(0, 1), 1.0);
    }

    void theSuitedCostFollowsWhatTheStatesHave()
    {
        const auto suited = [](const ChainModel &x, const ChainModel &y) {
            return suitedCost(x.symbols(), y.symbols());
        };
        const ChainModel placed =
            ringWith({{{"x", 0.0}, {"y", 1.0}, {"size", 7.0}}, {{"x", 1.0}, {"y", 1.0}, {"size", 2.0}}});
        const ChainModel moved = ringWith({{{"x", 2.0}, {"y", 1.0}, {"size", 1.0}}});
        QVERIFY(suited(placed, moved).isSamePresetAs({CostPreset::Euclidean, {"x", "y"}}));
        QCOMPARE(*suited(placed, placed).preset(), CostPreset::Mismatch);
        QCOMPARE(*suited(ringWith({{{"kind", "a"}}}, {"p"}), ringWith({{{"kind", "b"}}}, {"q"})).preset(),
                 CostPreset::Hamming);
        QCOMPARE(*suited(ringWith({{}}, {"1.5"}), ringWith({{}}, {"2.5"})).preset(), CostPreset::Absolute);
        QCOMPARE(*suited(ringWith({{}, {}}), ringWith({{}, {}, {}})).preset(), CostPreset::Mismatch);

        const auto marked = [](const std::string &name, double size) {
            ChainModel model = ringWith({{{"size", size}}}, {name});
            model.traits[0].label = "init";
            return model;
        };
        QCOMPARE(*suited(marked("p", 1), marked("q", 2)).preset(), CostPreset::Euclidean); // not the constant label

        const std::array paths{walkOnPath(4), walkOnPath(5)};
        const Notices notices = pairwiseCosts(paths).notices;
        const auto doubt = std::ranges::find(notices, Notice::Kind::UnsuitedCost, &Notice::kind);
        QVERIFY(doubt != notices.end() && doubt->suitedCost == "degree");
        QCOMPARE(doubt->subject.name, "path with path"); // and not of either with itself
    }

    void unequalScalesAreNamedUnlessTheyAreAPosition()
    {
        const auto doubts = [](const char *first, const char *second, const std::vector<std::string> &on = {}) {
            const ChainModel x = ringWith(
                {{{first, 0.0}, {second, 0.0}, {"same", 0.1}}, {{first, 900.0}, {second, 1.0}, {"same", 0.1}}});
            Project project{ChainDraft(x), ChainDraft(x)};
            project.setCost({CostPreset::Euclidean, on});
            return joined(doubtsAbout(project));
        };
        VERIFY_CONTAINS(doubts("pay", "age"), "\"pay\" varies over ten times as much as \"age\"");
        QCOMPARE(doubts("pay", "age", {"pay", "same"}), "");
        QCOMPARE(doubts("x", "y", {"x", "y"}), "");
    }

    void positionsLayOutTheDiagram()
    {
        const ChainDraft draft(
            ringWith({{{"lon", 10.0}, {"lat", 50.0}}, {{"lon", 10.2}, {"lat", 50.0}}, {{"lon", 10.0}, {"lat", 50.4}}}));
        const std::vector<Point> &places = draft.positions();
        VERIFY_CLOSE(places[1].x - places[0].x, StateSpacing, 1, "east is to the right");
        VERIFY_CLOSE(places[0].y - places[2].y, 2 * StateSpacing, 1, "north is up");
        const ChainDraft heap(ringWith({{{"x", 1.0}, {"y", 1.0}}, {{"x", 1.0}, {"y", 1.0}}}));
        QVERIFY(heap.positions()[0] != heap.positions()[1]);
    }
};

LOCKSTEP_SUITE(AttributeCostsTest)
#include "AttributeCostsTest.moc"
