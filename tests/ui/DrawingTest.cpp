#include "core/model/Families.h"
#include "tests/ui/Driver.h"
#include "ui/editor/DiagramScene.h"
#include "ui/editor/GridView.h"
#include "ui/editor/MatrixView.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/plots/Heatmap.h"
#include "ui/shell/Readout.h"
#include "ui/widgets/Banner.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QListWidget>

using namespace lockstep;
using namespace lockstep::test;

namespace {

void join(Driver &user, Side side, int from, int to)
{
    const QPoint start = user.stateCentre(side, from);
    user.drag(user.editor(side), {start, start + QPoint(0, 45), user.stateCentre(side, to)});
}

Matrix matrixOf(Driver &user, Side side)
{
    return user.project().chain(side).weights().toDense();
}

QPoint labelCentre(Driver &user, Side side, Spot arrow)
{
    return user.editor(side).scene().find(arrow)->labelRect.center().toPoint();
}

} // namespace

class DrawingTest : public QObject {
    Q_OBJECT

private slots:
    void drawStepUndoRedoSaveAndReopen()
    {
        Driver user;
        for (const QPoint place : {QPoint(80, 110), QPoint(230, 110)})
            user.doubleClick(user.editor(Side::X), place);
        for (const QPoint place : {QPoint(60, 150), QPoint(160, 60), QPoint(260, 150)})
            user.doubleClick(user.editor(Side::Y), place);
        for (const auto &[from, to] : {std::pair{0, 1}, {1, 0}, {1, 1}, {0, 0}})
            join(user, Side::X, from, to);
        user.type("1/4");
        for (const auto &[from, to] : {std::pair{0, 1}, {1, 2}, {2, 0}, {0, 2}, {1, 0}})
            join(user, Side::Y, from, to);
        user.type("20%");
        user.doubleClick(user.editor(Side::Y), user.stateCentre(Side::Y, 2));
        user.type("<b>");
        QVERIFY(matrixOf(user, Side::X) == (Matrix{{0.25, 0.75}, {0.5, 0.5}}));
        QVERIFY(matrixOf(user, Side::Y) == (Matrix{{0, 0.5, 0.5}, {0.2, 0, 0.8}, {1, 0, 0}}));

        user.clickCell(user.find<GridView>("cost"), 1, 2);
        user.type("3.5");
        QVERIFY(user.project().cost() == (Matrix{{0, 1, 1}, {1, 0, 3.5}}));

        const Heatmap &heatmap = user.find<CouplingPanel>().heatmap();
        user.click(*heatmap.canvas(), heatmap.centreOf({0, 0}));
        user.key(Qt::Key_Home);
        QCOMPARE(user.timeline().position(), 0);
        const double optimum = *solve(user.project().toProblem(), {.method = Method::LinearProgram}).cost;
        QVERIFY(user.timeline().step()->gain > optimum + 0.01);
        for (int presses = 0; presses < 20 && !user.timeline().isAtAnswer(); ++presses)
            user.key(Qt::Key_Right);
        VERIFY_CLOSE(user.timeline().step()->gain, optimum, 1e-10, "gain");
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal");

        const Project drawn = user.project();
        const int edits = user.window.bench().document.undoStack().count();
        QCOMPARE(edits, 18);
        for (int k = 0; k < edits; ++k)
            user.key(Qt::CTRL | Qt::Key_Z);
        QVERIFY(user.project() == Project());
        for (int k = 0; k < edits; ++k)
            user.key(Qt::CTRL | Qt::Key_Y);
        QVERIFY(user.project() == drawn);

        user.expectFileDialog(user.box.path("drawn.lockstep"));
        user.key(Qt::CTRL | Qt::Key_S);
        user.settle();
        user.key(Qt::CTRL | Qt::Key_N);
        QVERIFY(user.project() == Project());
        user.expectFileDialog(user.box.path("drawn.lockstep"));
        user.key(Qt::CTRL | Qt::Key_O);
        user.settle();
        QVERIFY(user.project() == drawn);
        VERIFY_CLOSE(user.timeline().step()->gain, optimum, 1e-10, "reopened");
    }

    void aRowThatDoesNotSumToOneIsMarkedAndFixedInOneClick()
    {
        Driver user("weather");
        user.doubleClick(user.editor(Side::X), labelCentre(user, Side::X, {0, 0}));
        user.type("0.9");
        VERIFY_CONTAINS(user.find<CouplingPanel>().veilText(), "sum to 1.3");
        const FaultBadge badge = user.editor(Side::X).scene().badges().at(0);
        QCOMPARE(badge.label, "Sum 1.3 · Fix");
        user.click(user.editor(Side::X), badge.rect.center().toPoint());
        user.settle();
        QCOMPARE(matrixOf(user, Side::X)(0, 0), 0.9);
        QCOMPARE(matrixOf(user, Side::X)(0, 1), 0.1);
        QCOMPARE(user.find<CouplingPanel>().veilText(), "");
    }

    void aStateWithNoExitIsAMistakeOnlyOnceItIsLeftSo()
    {
        Driver user;
        const ChainEditor &editor = user.editor(Side::X);
        for (const QPoint place : {QPoint(80, 60), QPoint(200, 60)})
            user.doubleClick(editor, place);
        QVERIFY(editor.scene().badges().empty() && editor.scene().hint());
        user.doubleClick(user.editor(Side::Y), {80, 60});
        QVERIFY(editor.scene().badges().empty());
        join(user, Side::X, 0, 1);
        QVERIFY(editor.scene().badges().empty() && editor.scene().hint().value().state == 1);
        user.click(user.editor(Side::Y), {3, 3});
        QCOMPARE(editor.scene().badges().at(0).label, "No exit · Fix");
    }

    void nothingIsClippedInAThumbnailAndLikelierArrowsAreThicker()
    {
        for (const QString example : {"weather", "fork", "ring", "five-rounds", "machines", "cube"}) {
            Driver user(example);
            DiagramView view(Side::Y);
            view.resize(270, 140);
            view.setChain(user.project().chain(Side::Y));
            const DiagramScene &scene = view.scene();
            for (const ArrowShape &arrow : scene.arrows()) {
                const QRectF drawn = arrow.line.boundingRect() | arrow.labelRect | scene.rectOf(arrow.spot.state);
                QVERIFY2(scene.frame().contains(drawn), qPrintable(example));
            }
            QVERIFY(scene.thicknessOf(0.75) > 2 * scene.thicknessOf(0.25));
        }
    }

    void badTypingIsExplainedAndChangesNothing()
    {
        Driver user("weather");
        const Project before = user.project();
        user.doubleClick(user.editor(Side::X), labelCentre(user, Side::X, {0, 1}));
        user.type("1.5");
        VERIFY_CONTAINS(user.find<Banner>().text(), "between 0 and 1");
        user.key(Qt::Key_Escape);
        user.doubleClick(user.editor(Side::X), user.stateCentre(Side::X, 0));
        user.type("Rain");
        VERIFY_CONTAINS(user.find<Banner>().text(), "already named");
        QVERIFY(user.project() == before);
    }

    void draggingAProbabilityMovesTheHeatmapAndIsOneUndoStep()
    {
        Driver user("weather");
        const QPoint label = labelCentre(user, Side::X, {0, 1});
        user.drag(user.editor(Side::X), {label, label + QPoint(20, 0), label + QPoint(40, 0)});
        user.settle();
        QCOMPARE(matrixOf(user, Side::X)(0, 1), 0.6);
        QCOMPARE(matrixOf(user, Side::X)(0, 0), 0.4);
        QVERIFY(user.find<CouplingPanel>().heatmap().data().values == solve(user.project().toProblem()).stationary);
        QCOMPARE(user.window.bench().document.undoStack().count(), 1);
    }

    void statesAreSelectedMovedAndDeletedTogether()
    {
        Driver user("five-rounds");
        const ChainEditor &editor = user.editor(Side::X);
        const std::vector<Point> before = user.project().chain(Side::X).positions();
        user.drag(editor, {{2, 2}, {editor.width() - 2, user.stateCentre(Side::X, 1).y() + 10}});
        QVERIFY(editor.look().selectedStates == (std::set{0, 1}));
        user.drag(editor, {user.stateCentre(Side::X, 0), user.stateCentre(Side::X, 0) + QPoint(25, 0)});
        const std::vector<Point> after = user.project().chain(Side::X).positions();
        QVERIFY(after[0].x > before[0].x && after[1].x - before[1].x == after[0].x - before[0].x
                && after[2] == before[2]);

        user.click(editor, user.stateCentre(Side::X, 0), Qt::ShiftModifier);
        user.key(Qt::Key_Delete);
        QVERIFY(user.project().chain(Side::X).names() == (std::vector<std::string>{"A", "C", "D"}));
        QVERIFY(user.project().cost() == (Matrix{{6, 0, 7, 6}, {0, 8, 1, 1}, {2, 7, 0, 0}}));
        QVERIFY(!user.project().fault());
    }

    void labelsOfOppositeArrowsStepAsideInASmallDiagram()
    {
        ChainDraft chain(Chain(Matrix{{0.125, 0.875}, {0.625, 0.375}}));
        chain.setPositions({{0, 0}, {0, StateSpacing}});
        QFont font("DejaVu Sans");
        font.setPixelSize(12);
        const DiagramScene scene(chain, {0.45, {150, 70}}, {0, 0, 300, 200}, font);

        const ArrowShape &down = *scene.find({0, 1});
        const ArrowShape &up = *scene.find({1, 0});
        QCOMPARE(down.label + ' ' + up.label, "0.875 0.625");
        QVERIFY(!down.labelRect.intersects(up.labelRect));
        QCOMPARE(scene.hitAt(down.labelRect.center()).spot, down.spot);
        QCOMPARE(scene.hitAt(up.labelRect.center()).spot, up.spot);
    }

    void zoomAndFit()
    {
        Driver user("weather");
        const QPoint fitted = user.stateCentre(Side::Y, 0);
        user.click(user.editor(Side::Y), {3, 3});
        user.key(Qt::Key_Plus);
        QVERIFY(user.stateCentre(Side::Y, 0).x() < fitted.x());
        user.key(Qt::Key_F);
        QCOMPARE(user.stateCentre(Side::Y, 0), fitted);
    }

    void theTableAgreesWithTheDiagramAndWithSpreadsheets()
    {
        Driver user("coin-flip");
        const auto &table = user.find<MatrixView>("chainX").table();
        const QAbstractItemModelTester chainTester(table.model());
        const QAbstractItemModelTester costTester(user.find<GridView>("cost").model());
        user.press("Table", "chainX");
        user.settle();
        user.clickCell(table, 0, 1);
        user.type("1/5");
        QCOMPARE(user.editor(Side::X).scene().find({0, 0})->probability, 0.8);

        user.key(Qt::CTRL | Qt::Key_A);
        user.key(Qt::CTRL | Qt::Key_C);
        QCOMPARE(QApplication::clipboard()->text(), "\tH\tT\nH\t0.8\t0.2\nT\t0.5\t0.5\n");

        QApplication::clipboard()->setText("0,3\t0,7\n");
        user.clickCell(table, 1, 0);
        user.key(Qt::CTRL | Qt::Key_V);
        QVERIFY(matrixOf(user, Side::X) == (Matrix{{0.8, 0.2}, {0.3, 0.7}}));

        QApplication::clipboard()->setText("\ta\tb\tc\na\t0\t2\t2\nb\t1\t0\t0\nc\t1\t0\t0\n");
        user.key(Qt::CTRL | Qt::Key_V);
        QVERIFY(matrixOf(user, Side::X) == (Matrix{{0, 0.5, 0.5}, {1, 0, 0}, {1, 0, 0}}));
        VERIFY_CONTAINS(user.find<Banner>().text(), "counts");
        QCOMPARE(user.window.findChild<Panel *>("chainX")->explanation(), "3 states. Irreducible, period 2.");
    }

    void generatorsMakeChains()
    {
        Driver user;
        for (const Family &family : families()) {
            const Project before = user.project();
            user.expectDialog([&family](QWidget &dialog) {
                dialog.findChild<QListWidget *>()->setCurrentRow(static_cast<int>(&family - families().data()));
                QTest::keyClick(&dialog, Qt::Key_Return);
            });
            user.key(Qt::ALT | Qt::Key_E);
            QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Y);
            user.settle();
            QVERIFY(user.project().chain(Side::Y) == ChainDraft(usualRecipe(family)));
            QVERIFY(!(user.project() == before));
        }
    }
};

LOCKSTEP_SUITE(DrawingTest)
#include "DrawingTest.moc"
