#include "core/base/Random.h"
#include "tests/ui/Driver.h"
#include "ui/dialogs/ImportDialog.h"
#include "ui/editor/AttributeEditor.h"
#include "ui/panels/MatchLines.h"
#include "ui/panels/MatchesPanel.h"
#include "ui/panels/RunView.h"
#include "ui/plots/CutsView.h"
#include "ui/shell/NoticeBar.h"
#include "ui/widgets/AttributeChoice.h"
#include "ui/widgets/Banner.h"

#include <QComboBox>
#include <QMenu>

using namespace lockstep;
using namespace lockstep::test;

namespace {

QString writeSeries(const Sandbox &box, const QString &name, double centre)
{
    Random random(1);
    QByteArray text = "day,level\n";
    for (int day = 0; day < 300; ++day)
        text += QByteArray::number(day) + ',' + QByteArray::number(centre + random.normal(), 'f', 3) + '\n';
    return box.write(name, text);
}

void awaitPreview(QWidget &dialog)
{
    QTRY_VERIFY(!static_cast<ImportDialog &>(dialog).isReading());
}

QString noticeOnShow(Driver &user)
{
    return user.find<NoticeBar>().findChild<Banner *>()->text();
}

} // namespace

class AttributesTest : public QObject {
    Q_OBJECT

private slots:
    void unrelatedGraphsOpenUnderACostThatSuitsThem()
    {
        Driver user;
        user.drop(user.window,
                  {user.box.write("a.dot", "graph { a -- b -- c -- a -- d }"),
                   user.box.write("b.dot", "graph { p -- q -- r -- p }")});
        QCOMPARE(user.project().costPreset(), CostPreset::Degree);
        const auto &costs = static_cast<QComboBox &>(user.named("Cost preset"));
        QCOMPARE(costs.findText("distance") + costs.findText("|x − y|") + costs.findText("1 for a dissonance"), -3);

        user.choose("Cost preset", "1 when they differ");
        VERIFY_CONTAINS(noticeOnShow(user), "share no state name");
        user.press("Use a Cost That Suits");
        QCOMPARE(user.project().costPreset(), CostPreset::Degree);

        user.window.files().importer().openAttributes(
            user.box.write("t.csv", "state,x,y\na,0,0\nb,1,0\nc,0,1\nd,-1,0\np,0,0\nq,2,0\nr,0,2\n"),
            {Side::X, Side::Y});
        user.settle();
        QCOMPARE(user.project().costPreset(), CostPreset::Euclidean);
        QCOMPARE(user.project().cost()(3, 1), 3.0);
        QVERIFY(user.stateCentre(Side::X, 3).x() < user.stateCentre(Side::X, 0).x());
    }

    void attributesAreTickedAndTyped()
    {
        Driver user("shapes");
        const Project original = user.project();
        const std::vector<QColor> colours = user.editor(Side::X).look().categories.colours;
        QVERIFY(colours[2] == colours[3] && colours[2] != colours[0]); // an arm, and the head
        auto &choice = user.find<AttributeChoice>();
        QCOMPARE(choice.text(), "x, y");
        choice.menu()->actions().front()->trigger();
        choice.menu()->actions().back()->trigger(); // the last stays
        user.settle();
        QCOMPARE(choice.text(), "y");
        QVERIFY(choice.menu()->actions().back()->isChecked());

        user.arrange(Arrangement::Build);
        user.press("Attributes", "chainX");
        const auto &table = user.find<AttributeEditor>("chainX");
        user.clickCell(table, 0, 2);
        user.type("9,5");
        QCOMPARE(user.project().cost()(0, 6), 5.5);
        table.model()->setData(table.model()->index(0, 2), "");
        user.settle();
        VERIFY_CONTAINS(user.timeline().obstacle(), "State \"a\" of chain X has no value for the attribute \"y\"");
        for (int edit = 0; edit < 3; ++edit)
            user.window.bench().document.undoStack().undo();
        QVERIFY(user.project() == original);
    }

    void anAlignmentOpensOnItsMatching()
    {
        Driver user("shapes");
        user.arrange(Arrangement::Explain);
        user.settle();
        const std::vector<MatchLines::Line> lines = user.find<MatchLines>("matches").lines();
        QCOMPARE(lines.size(), 11U);
        QCOMPARE(std::ranges::find(lines, 5, &MatchLines::Line::x)->y, 8); // f with 9
        QVERIFY(!user.find<MatchesPanel>().explanation().contains("several"));
        user.find<AttributeChoice>().menu()->actions().front()->trigger();
        user.settle();
        VERIFY_CONTAINS(user.find<MatchesPanel>().explanation(), "a symmetry of X");
    }

    void twoGraphsOfOneDatasetAreOpenedTogether()
    {
        Driver user;
        user.box.write("T_graph_indicator.txt", "1\n1\n2\n2\n2\n");
        const QString path = user.box.write("T_A.txt", "1, 2\n2, 1\n3, 4\n4, 3\n4, 5\n5, 4\n");
        const Source source = Source::ofPath(path.toStdString());
        ImportDialog dialog(source, nullptr, nullptr, {.side = Side::X, .wantsBoth = true});
        QTRY_VERIFY(dialog.settlement().other && !dialog.isReading());
        user.window.files().importer().openChain(Side::X, source, dialog.settlement());
        user.settle();
        QCOMPARE(user.project().title, "T#1 and T#2");
        QCOMPARE(user.project().chain(Side::Y).size(), 3);
    }

    void aCutIsDraggedInThePreviewAndBothFilesShareIt()
    {
        Driver user;
        std::vector<double> cuts;
        user.expectDialog([&](QWidget &dialog) {
            awaitPreview(dialog);
            auto &view = *dialog.findChild<CutsView *>();
            QCOMPARE(view.cuts().size(), 7U);
            const QPoint from(qRound(view.pixelOf(view.cuts().back())), 30);
            QTest::mousePress(&view, Qt::LeftButton, {}, from);
            QTest::mouseMove(&view, QPoint(qRound(view.pixelOf(2)), 30));
            QTest::mouseRelease(&view, Qt::LeftButton);
            awaitPreview(dialog);
            cuts = static_cast<ImportDialog &>(dialog).options().binning.cuts;
            visibleButton(dialog, "Open")->click();
        });
        user.drop(user.window, {writeSeries(user.box, "a.csv", 0), writeSeries(user.box, "b.csv", 0.5)});
        QCOMPARE(cuts.size(), 7U);
        VERIFY_CLOSE(cuts.back(), 2, 0.03, "");
        QCOMPARE(user.project().costPreset(), CostPreset::Absolute);
        QCOMPARE(user.project().chain(Side::Y).names(), user.project().chain(Side::X).names());
        QCOMPARE(user.project().cost()(7, 7), 0.0);
        VERIFY_CONTAINS(noticeOnShow(user), "may be noise");

        // Another Y changes the pool, and so the values of X too.
        user.expectDialog([](QWidget &dialog) {
            awaitPreview(dialog);
            visibleButton(dialog, "Open")->click();
        });
        user.window.files().importer().openChain(Side::Y, writeSeries(user.box, "c.csv", -0.4));
        user.settle();
        QCOMPARE(user.project().chain(Side::Y).names(), user.project().chain(Side::X).names());
        QCOMPARE(user.project().cost()(3, 3), 0.0);
        QCOMPARE(optionsOf(user.project().chain(Side::X).origin().options).binning.cuts, cuts);
    }

    void signalsArePlottedAndTheirGaussiansEdited()
    {
        Driver user("signals");
        QVERIFY(user.find<RunView>("sequences").isVisible() && user.find<RunView>("sequences").hasTraces());
        QAbstractItemModel &table = *user.find<AttributeEditor>("chainX").model();
        QVERIFY(table.setData(table.index(0, 0), "2.5") && !table.setData(table.index(0, 1), "-1"));
        VERIFY_CLOSE(user.project().cost()(0, 1), 0.04, 1e-12, "deviations of 0.3 and 0.5");
    }
};

LOCKSTEP_SUITE(AttributesTest)
#include "AttributesTest.moc"
