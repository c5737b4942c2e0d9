// What the views say about chains that are too large to read cell by cell.

#include "core/chain/Generators.h"
#include "core/study/Matching.h"
#include "tests/ui/Driver.h"
#include "ui/editor/MatrixView.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/panels/MatchLines.h"
#include "ui/panels/RunView.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/ItemMapView.h"
#include "ui/shell/Headline.h"
#include "ui/shell/Studies.h"
#include "ui/shell/Workspace.h"
#include "ui/studies/CollectionWindow.h"
#include "ui/style/NumberFormat.h"
#include "ui/widgets/Controls.h"

#include "core/coupling/Alignment.h"
#include "ui/style/Wording.h"
#include <QDir>

using namespace lockstep;
using namespace lockstep::test;

namespace {

void openProblemIn(Driver &user, const Problem &problem)
{
    user.drop(user.window, writeProblem(user.box, problem));
}

Problem twoQueues()
{
    Matrix cost(40, 40);
    for (int x = 0; x < 40; ++x)
        for (int y = 0; y < 40; ++y)
            cost(x, y) = std::abs(x - y);
    return {birthDeathChain(40, 0.2, 0.4), birthDeathChain(40, 0.3, 0.4), cost};
}

/// Walks on two graphs, whose states are called x0, x1… and y0, y1…
Project twoGraphs()
{
    Random random(4);
    const auto walk = [&](const std::string &prefix) {
        std::vector<std::string> names(40);
        std::ranges::generate(names, [&, k = 0]() mutable { return prefix + std::to_string(k++); });
        return ChainDraft(Chain(randomChain(40, 3, random).transitions(), names));
    };
    const ChainDraft x = walk("x");
    Project project(x, walk("y"));
    project.setCost(uniformRandomCost(40, 40, random));
    return project;
}

QStringList panelsOnShow(Driver &user)
{
    user.settle();
    QStringList names;
    for (const Panel *panel : user.window.workspace().panels())
        if (isOnShow(*panel))
            names << panel->objectName();
    return names;
}

} // namespace

class RealSizesTest : public QObject {
    Q_OBJECT

private slots:
    void oneViewHasOneFormatAndNothingSmallLooksLikeZero()
    {
        const NumberFormat format = NumberFormat::of(std::array{8e-6, 0.01, 0.395});
        QCOMPARE((QStringList{format(8e-6), format(0.01), format(0.395), format(0)}).join(' '), "<.001 0.010 0.395 0");
        QCOMPARE(NumberFormat::of(std::array{1.0, 100.0})(1), "1");
        QCOMPARE(NumberFormat::of(std::array{0.5}, true)(8e-6), "8.0e−6");
        QVERIFY(ColourScale().colourOf(1e-30) != ColourScale().colourOf(0));
        QCOMPARE(shownShare(0.99971), "99.97%");
    }

    void aBoundIsRoundedDownAtTheCostsLastPlace()
    {
        QCOMPARE(shownBound(1.8005299, 1.80053, 6), "1.80052");
        QCOMPARE(shownBound(0.0123456, 18.8, 6), "0.0123");
        QCOMPARE(shownBound(-1.00001, -1, 4), "−1.001");
        QCOMPARE(shownBound(8 - 1e-14, 8, 6), "8");
    }

    void whatTwoNoticesShareIsSaidOnce()
    {
        const Notices notices{{Notice::Kind::SeveralClasses, "X has two. It is the best. See 0.5."},
                              {Notice::Kind::SeveralClasses, "Y has three. It is the best. See 0.5."}};
        QCOMPARE(joinedSentences(notices), "X has two. It is the best. See 0.5. Y has three.");
    }

    void eachArrangementKeepsWhatItsTaskNeeds()
    {
        Driver user;
        QCOMPARE(panelsOnShow(user).join(' '), "chainX chainY cost coupling lesson");
        openProblemIn(user, twoQueues());
        QCOMPARE(panelsOnShow(user).join(' '), "chainX chainY together coupling sequences gain");
        user.key(Qt::CTRL | Qt::Key_3);
        QCOMPARE(panelsOnShow(user).join(' '), "coupling gain inspector proof algorithm");
        const QWidget &title = *user.find<InspectorPanel>().titleBarWidget();
        user.doubleClick(title, {5, 5});
        QCOMPARE(panelsOnShow(user).join(' '), "inspector");
        user.doubleClick(title, {5, 5});
        QCOMPARE(panelsOnShow(user).join(' '), "coupling gain inspector proof algorithm");
    }

    void theAnswerLeadsTheWindow()
    {
        Driver user("weather");
        QCOMPARE(user.find<Headline>().text(),
                 "Independent, they differ on 67% of steps. Under the best Markovian coupling, on 36%.");
        user.window.files().openExample("ring");
        user.settle();
        VERIFY_CONTAINS(user.find<Headline>().text(),
                        "meet after 18.8 steps on average. Under the best Markovian coupling, after 8.");
    }

    void orderedStatesKeepTheirOrderAndGetTraces()
    {
        Driver user;
        openProblemIn(user, twoQueues());
        const HeatmapData &map = user.find<CouplingPanel>().heatmap().data();
        QVERIFY(map.scale.isLogarithmic && map.rows.order.empty() && user.menuEntry("Log")->isChecked());
        QCOMPARE(map.rows.title, "X: x");
        const RunView &run = user.find<RunView>();
        QVERIFY(run.hasTraces());
        const double length = run.range().count;
        QCOMPARE(length, user.window.bench().sampling.value()->pairs.length());
        user.named("The run").setFocus();
        user.key(Qt::Key_Plus);
        QCOMPARE(run.range().count, length / 2);
        user.press("Show the Independent Run");
        saveSnapshot(user.find<RunView>().snapshot(), user.box.path("runs.svg"));
        VERIFY_CONTAINS(user.box.read("runs.svg"), "Independent: mean");
    }

    void aCellIsTheSamePairInEitherOrder()
    {
        Driver user;
        user.window.files().openUnsaved(twoGraphs());
        user.settle();
        const Heatmap &map = user.find<CouplingPanel>().heatmap();
        QVERIFY(!map.data().rows.order.empty() && !user.find<RunView>().hasTraces());
        user.click(map, map.centreOf({map.data().rows.order[0], 7}));
        QCOMPARE(user.window.bench().selection.picked(), Focus::onPair(map.data().rows.order[0], 7));
        QVERIFY(map.centreOf({map.data().rows.order[0], 7}).y() < map.centreOf({map.data().rows.order[1], 7}).y());
        QVERIFY(panelsOnShow(user).contains("inspector"));
        user.press("Lift");
        QCOMPARE(map.data().scale.kind, ColourScale::Kind::Lift);
    }

    void aStateIsFoundAndItsPartnersListed()
    {
        Driver user;
        user.window.files().openUnsaved(twoGraphs());
        user.settle();
        user.arrange(Arrangement::Explain);
        user.key(Qt::CTRL | Qt::Key_F);
        for (const char letter : {'Y', '3', '1'})
            QTest::keyClick(user.window.focusWidget(), letter);
        QCOMPARE(user.window.bench().selection.picked(), Focus::onPair(-1, 31));
        const auto &table = user.find<QTableView>("matches");
        const QModelIndex row = table.selectionModel()->selectedRows().front();
        const std::vector<double> shares = partnersOfState(user.timeline().solution()->stationary, false, 31);
        QCOMPARE(row.data().toString(), "y31");
        const Matrix lifts = liftOf(user.timeline().solution()->stationary).transposed();
        QCOMPARE(row.siblingAtColumn(2).data().toString(), QString("x%1").arg(indexOfLargest(lifts.row(31))));
        user.press("Rank by Lift");
        QCOMPARE(table.selectionModel()->selectedRows().front().siblingAtColumn(2).data().toString(),
                 QString("x%1").arg(indexOfLargest(shares)));
        user.press("Lines");
        QCOMPARE(user.find<MatchLines>().lines().front().x, indexOfLargest(shares));
    }

    void aLargeCostOpensAsColoursAndIsEditedAsNumbers()
    {
        Driver user;
        openProblemIn(user, twoQueues());
        user.choose("Cost preset", "as in a table…");
        const auto &overview = user.find<Heatmap>("cost");
        QVERIFY(overview.isVisible() && overview.data().values == user.project().cost());
        user.doubleClick(overview, overview.centreOf({30, 20}));
        QVERIFY(user.find<MatrixView>("cost").table().isVisible());
        user.type("77");
        QCOMPARE(user.project().cost()(30, 20), 77.0);
        user.press("All");
        QCOMPARE(overview.data().values(30, 20), 77.0);
    }

    void aStickyPlanIsSeparatedAndItsBiasCentred()
    {
        Driver user;
        openProblemIn(
            user,
            {birthDeathChain(3, 1e-3, 1e-4), birthDeathChain(3, 1e-5, 1e-3), Matrix{{0, 1, 4}, {1, 0, 1}, {4, 1, 0}}});
        user.window.bench().selection.pick(Focus::onPair(1, 1));
        const PairStory &story = user.find<InspectorPanel>().story();
        QVERIFY(story.before.scale.isLogarithmic);
        for (int row = 0; row < 3; ++row)
            VERIFY_CLOSE(dot(story.decider.values.row(row), story.before.columns.marginal), 0,
                         1e-9 * story.decider.scale.high, row);
    }

    void typingANameDoesNothingElse()
    {
        Driver user("coin-flip");
        const Project before = user.project();
        for (const char *name : {"Healthy", "sleep", "wmpvtl"}) {
            user.click(user.editor(Side::Y), user.stateCentre(Side::Y, 0));
            user.key(Qt::Key_F2);
            user.type(name);
            QCOMPARE(user.project().chain(Side::Y).names()[0], name);
        }
        QCOMPARE(user.project().chain(Side::Y).arrowCount(), before.chain(Side::Y).arrowCount());
        QVERIFY(!user.window.bench().walk.isOut() && !panelsOnShow(user).contains("compare"));
    }

    void aFigureNamesItsChainsAndItsCost()
    {
        Driver user;
        openProblemIn(user, twoQueues());
        saveSnapshot(user.find<CouplingPanel>().heatmap().snapshot(), user.box.path("law.svg"));
        for (const char *words : {"Share of time", "X: x; Y: y", "Long-run cost", "optimal"})
            VERIFY_CONTAINS(user.box.read("law.svg"), words);
    }

    void subfoldersAreClasses()
    {
        Driver user;
        for (const auto &[name, stay] :
             {std::pair{"calm/a", 0.9}, {"calm/b", 0.85}, {"wild/c", 0.1}, {"wild/d", 0.2}}) {
            QDir().mkpath(user.box.path(QString("all/") + name).section('/', 0, -2));
            user.box.write(QString("all/%1.csv").arg(name), QString("%1,%2\n%2,%1\n").arg(stay).arg(1 - stay).toUtf8());
        }
        CollectionWindow &window = user.window.studies().collection();
        window.open({user.box.path("all")});
        QTRY_VERIFY_WITH_TIMEOUT(!window.isBusy(), 60'000);
        QCOMPARE(window.comparing().recognition()->accuracy, 1.0);
        const auto &map = *window.findChild<ItemMapView *>();
        QVERIFY(map.colourOf(0) == map.colourOf(1) && map.colourOf(1) != map.colourOf(2));
        QCOMPARE(user.box.run({"compare", "all", "--json"}).json()["nearest_neighbour_accuracy"].toDouble(), 1.0);
    }
};

LOCKSTEP_SUITE(RealSizesTest)
#include "RealSizesTest.moc"
