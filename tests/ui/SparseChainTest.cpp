// A chain of the largest size is 7 GB as a table, so no action may make that table.

#include "core/chain/Generators.h"
#include "tests/ui/Driver.h"
#include "ui/editor/MatrixView.h"
#include "ui/plots/Heatmap.h"
#include "ui/session/Questions.h"
#include "ui/widgets/Banner.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// X is a cycle that moves on with chance 3/4, and Y is empty.
struct LongCycle : Driver {
    LongCycle()
    {
        ChainDraft x({cycleChain(Chain::MaxStates, 0.75)}, ChainDraft::Placing::None);
        std::vector<Point> places(x.size());
        for (int state = 0; state < x.size(); ++state)
            places[state] = {StateSpacing * state, 0};
        x.setPositions(std::move(places));
        window.files().openUnsaved(Project(x, {}));
        settle();
    }

    /// At the block in the bottom left corner, which has the arrow that closes the cycle.
    GridView &openNumbers()
    {
        press("Table", "chainX");
        settle();
        auto &overview = find<Heatmap>("chainX");
        emit overview.activated({overview.data().values.rows() - 1, 0});
        return find<MatrixView>("chainX").table();
    }

    void checkRefused(const QString &cause)
    {
        settle();
        VERIFY_CONTAINS(find<Banner>().text(), cause);
        QVERIFY(!window.bench().document.isModified());
        find<Banner>().dismiss();
    }
};

} // namespace

class SparseChainTest : public QObject {
    Q_OBJECT

private slots:
    void theTableShowsBlocksAndOpensAtTheirLargestCell()
    {
        LongCycle user;
        const GridView &table = user.openNumbers();
        QCOMPARE(table.currentIndex(), table.model()->index(29'999, 0));
        user.press("All", "chainX");
        const HeatmapData &shown = user.find<Heatmap>("chainX").data();
        QCOMPARE(shown.values.rows(), 1000);
        QCOMPARE(shown.rows.names[999], "29970");
        QCOMPARE(shown.values(999, 0), 0.75);
        QCOMPARE(shown.values(0, 999), 0.0);
    }

    void aFewCellsAreCopiedAndAllAreClearedButNotCopied()
    {
        LongCycle user;
        user.openNumbers();
        user.key(Qt::CTRL | Qt::Key_C);
        QCOMPARE(QApplication::clipboard()->text(), "0.75\n");
        user.key(Qt::CTRL | Qt::Key_A);
        user.key(Qt::CTRL | Qt::Key_C);
        user.checkRefused("The copy would be a table of 30000×30000 cells");
        QCOMPARE(QApplication::clipboard()->text(), "0.75\n");
        user.key(Qt::Key_Delete);
        QCOMPARE(user.project().chain(Side::X).arrowCount(), 0);
    }

    void whatNeedsATableOfAllPairsIsRefusedFirst()
    {
        LongCycle user;
        copyXToY(user.window.bench());
        user.checkRefused("Coupling chains of 30000 and 30000 states needs about");
        user.window.files().importer().generateChain(Side::Y, familyNamed("cycle"));
        user.settle();
        user.window.bench().document.undoStack().setClean();
        user.window.bench().sliders.type({Variable::Kind::Setting, "n", Side::Y}, QString::number(Chain::MaxStates));
        user.checkRefused("Coupling chains of 30000 and 30000 states needs about");
        for (QAction *action : user.find<QMenu>("chainX").actions())
            if (action->text() == "Add &Emissions")
                action->trigger();
        user.checkRefused("The emissions would be a table of 30000×30000 cells");
    }

    void anEditThatRunsOutOfMemoryChangesNothing()
    {
        Driver user("weather");
        QVERIFY(!user.window.bench().document.edit("Grow", [](Project &project) {
            project.notes = "half done";
            throw std::bad_alloc();
        }));
        QVERIFY(user.project().notes.empty());
        VERIFY_CONTAINS(user.find<Banner>().text(), "ran out of memory");
    }
};

LOCKSTEP_SUITE(SparseChainTest)
#include "SparseChainTest.moc"
