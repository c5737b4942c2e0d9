#include "core/chain/Generators.h"
#include "core/io/text/TextFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LevelLabels.h"
#include "ui/shell/ExportMenu.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Controls.h"

#include "ui/panels/Panel.h"
#include "ui/shell/Workspace.h"
#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <QRegularExpression>
#include <QTest>
#include <QXmlStreamReader>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Empty if the file is not well formed.
QStringList textsOfSvg(const QByteArray &svg)
{
    QStringList texts;
    QXmlStreamReader reader(svg);
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
            texts << reader.readElementText();
    return reader.hasError() ? QStringList() : texts;
}

QByteArray svgOf(Figure &figure, const Sandbox &box, QSize size = {})
{
    saveSnapshot(figure.snapshot(size), box.path("figure.svg"));
    return box.read("figure.svg");
}

void exportFromMenu(Driver &user, const QString &item, const QString &file)
{
    auto &menu = user.find<ExportMenu>();
    emit menu.aboutToShow();
    user.expectFileDialog(user.box.path(file));
    for (QAction *action : menu.actions())
        if (action->iconText().startsWith(item))
            action->trigger();
    QTRY_VERIFY_WITH_TIMEOUT(!menu.runner().isBusy(), 60'000);
}

} // namespace

class FiguresTest : public QObject {
    Q_OBJECT

private slots:
    void everyFigureExportsOnWhiteWithRealTextFromTheDarkTheme()
    {
        for (const QString example : {"weather", "duet"}) {
            Driver user(example);
            theme::apply(true);
            user.settle();
            int count = 0;
            for (Figure *figure : user.window.findChildren<Figure *>()) {
                for (const Arrangement arrangement : Arrangements)
                    if (!isOnShow(*figure))
                        user.arrange(arrangement);
                if (!isOnShow(*figure) || figure->isBlank())
                    continue;
                ++count;
                const QSize size = figure->size();
                const Snapshot shot = figure->snapshot();
                for (const QString name : {"f.png", "f.svg", "f.pdf"})
                    saveSnapshot(shot, user.box.path(name));
                QCOMPARE(QImage(user.box.path("f.png")).pixelColor(0, 0), QColor(Qt::white));
                QVERIFY2(textsOfSvg(user.box.read("f.svg")).size() >= 4, qPrintable(figure->accessibleName()));
                QVERIFY(!user.box.read("f.svg").contains("<image")
                        && !user.box.read("f.svg").contains(theme::paper().name().toUtf8()));
                QVERIFY(user.box.read("f.pdf").contains("/Type /Font")
                        && !user.box.read("f.pdf").contains("/Subtype /Image"));
                QCOMPARE(figure->size(), size);
            }
            QVERIFY(count >= 8 && theme::isDark());
        }
    }

    void aPictureThatCannotBeDrawnLeavesTheOldFile()
    {
        const Sandbox box;
        const Snapshot vast{QPicture(), QRect(0, 0, 500'000'000, 500'000'000)};
        VERIFY_CONTAINS(refusalOf([&] { saveSnapshot(vast, box.write("old.png", "old")); }), "could not be drawn");
        QCOMPARE(box.read("old.png"), "old");
    }

    void aLargeHeatmapStaysShapesAndANameStaysText()
    {
        Driver user;
        user.drop(*user.window.centralWidget(), writeProblem(user.box, softmaxProblem(70)));
        user.window.bench().document.edit("Rename", [](Project &project) {
            project.renameState(Side::X, 0, "<b>&\x01");
            project.solver.method = Method::Marginal;
        });
        user.timeline().solve();
        user.settle();
        user.named("Coupling").setFocus();
        user.key(Qt::CTRL | Qt::Key_C);
        const QByteArray svg = QApplication::clipboard()->mimeData()->data("image/svg+xml");
        VERIFY_CONTAINS(textsOfSvg(svg).join('\n'), "<b>&");
        QVERIFY(!svg.contains("<image"));
        QVERIFY(QApplication::clipboard()->image().width() > 1000);
    }

    void labelsOfLevelsKeepClearOfCurvesAndOfEachOther()
    {
        const QRectF area(0, 0, 300, 200);
        const QSizeF size(60, 14);
        const QPolygonF rising({{0, 190}, {200, 190}, {300, 40}}); // through y = 100 at x = 260
        const QList<LevelLabel> labels{{100, size}, {100, size}, {100, size}, {2, size}};

        const QList<QRectF> places = placeLevelLabels(labels, {rising}, area);
        QCOMPARE(places.size(), labels.size());
        for (qsizetype k = 0; k < places.size(); ++k) {
            QVERIFY(area.contains(places[k]));
            QCOMPARE(std::abs(places[k].center().y() - labels[k].lineY), 8.0);
            for (int percent = 0; percent <= 100; ++percent)
                QVERIFY(!places[k].contains(QLineF(rising[1], rising[2]).pointAt(percent / 100.0)));
            for (qsizetype other = 0; other < k; ++other)
                QVERIFY(!places[k].intersects(places[other]));
        }
        QCOMPARE(placeLevelLabels({{100, size}}, {}, area), QList{QRectF({240, 85}, size)});
    }

    void aRightClickOffersTheExports()
    {
        Driver user("weather");
        for (const QString name : {"Coupling", "Trajectory", "Diagram of X", "The run", "The walkers"}) {
            const QWidget &figure = user.named(name);
            QTest::mouseClick(user.window.windowHandle(), Qt::RightButton, {},
                              figure.mapTo(&user.window, QPoint(4, 4)));
            auto *const menu = qobject_cast<QMenu *>(QApplication::activePopupWidget());
            QVERIFY2(menu, qPrintable(name));
            user.expectFileDialog(user.box.path(name + ".pdf"));
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(menu->actions().back()).center());
            QVERIFY(user.box.read(name + ".pdf").startsWith("%PDF"));
            user.settle();
        }
    }

    void theHeadingCanBeLeftOffAndThatIsRemembered()
    {
        Driver user("weather");
        Figure &map = user.find<Heatmap>("coupling");
        for (const bool hasHeading : {true, false, true}) {
            QCOMPARE(svgOf(map, user.box).contains("optimal"), hasHeading);
            QMenu menu;
            user.editor(Side::X).addExportActions(&menu);
            QCOMPARE(menu.actions().front()->isChecked(), hasHeading);
            menu.actions().front()->trigger();
        }
    }

    void chosenRowsAreNamedWithTheirColumn()
    {
        ChainDraft chain;
        chain.setOrigin({"no", "/data/school.csv", {}, {{"rows", "passed=no"}}});
        QCOMPARE(chainTitle(chain, Side::X), "X: passed=no");
    }

    void theEdgesOfAGraphShowOnPaper()
    {
        const PrivateHome home;
        DiagramView view(Side::X);
        view.setChain(ChainDraft(birthDeathChain(20, 0.5, 0.5)));
        view.show();
        saveSnapshot(view.snapshot({1200, 200}), home.box.path("graph.png"));
        const QImage picture(home.box.path("graph.png"));
        int inked = 0; // down the middle, which falls between two states
        for (int y = 0; y < picture.height(); ++y)
            inked += picture.pixelColor(picture.width() / 2, y).lightness() < 200 ? 1 : 0;
        QVERIFY2(inked >= 2, qPrintable(QString::number(inked)));
    }

    void aRowOfStatesIsNamedAllTheWayAlongInLargeType()
    {
        const PrivateHome home;
        DiagramView view(Side::X);
        view.setFont(QFont(view.font().family(), 18));
        view.setChain(ChainDraft(birthDeathChain(20, 0.2, 0.4)));
        view.show();
        QCOMPARE(textsOfSvg(svgOf(view, home.box, {620, 400})).join(' '), "0 2 4 6 8 10 12 14 16 18");
    }

    void aResultThatIsOutOfDateIsNotExported()
    {
        Driver user("weather");
        user.timeline().setLive(false);
        user.window.bench().document.edit(
            "Cost", [](Project &project) { project.setCost(Matrix(project.cost().rows(), project.cost().columns())); });
        QVERIFY(user.find<Heatmap>("coupling").isBlank());
    }

    void theHandoutHasAPageForEachStepAndLeavesTheTimeline()
    {
        Driver user("five-rounds");
        user.window.bench().document.edit("Forget", [](Project &project) { project.example.clear(); });
        user.timeline().seek(3);

        exportFromMenu(user, "The Lesson", "steps.pdf");
        QCOMPARE(user.box.read("steps.pdf").count("/Type /Page\n"), user.timeline().history().size() + 7);
        QCOMPARE(user.timeline().position(), 3);
    }

    void theHandoutCanLeaveOutTheAnswers()
    {
        Driver user("coins");
        user.window.bench().document.edit("Notes", [](Project &project) {
            project.notes =
                "## A\nshow: chains\nFirst.\n## B\nshow: law\nask: How much?\n{cost}\n## C\nshow: cost\nLast.";
        });
        user.settle();
        exportFromMenu(user, "The Lesson", "with.pdf");
        exportFromMenu(user, "PDF Handout Without", "without.pdf");
        QCOMPARE(user.box.read("with.pdf").count("/Type /Page\n"), 4);
        QCOMPARE(user.box.read("without.pdf").count("/Type /Page\n"), 3);
    }

    void tikzKeepsTheDrawingAndEscapesNames()
    {
        Driver user("coin-flip");
        user.window.bench().document.edit("Rename",
                                          [](Project &project) { project.renameState(Side::X, 0, "\\input{a}_50%"); });
        exportFromMenu(user, "Chain X as TikZ", "x.tex");
        const QByteArray tex = user.box.read("x.tex");
        VERIFY_CONTAINS(QString(tex), R"((s0) at (-1.75, 0) {\textbackslash{}input\{a\}\_50\%};)");
        QCOMPARE(tex.count("node[chance] {0.5}"), 4);
    }
};

LOCKSTEP_SUITE(FiguresTest)
#include "FiguresTest.moc"
