#include "core/base/Numeric.h"
#include "core/io/text/TextFile.h"
#include "tests/ui/Driver.h"
#include "ui/editor/MatrixView.h"
#include "ui/panels/ArrowsPanel.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/PermutationPanel.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/Histogram.h"
#include "ui/session/Questions.h"
#include "ui/shell/Workspace.h"

#include <QListWidget>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// A table of counts between that many states.
QString writeCounts(const Sandbox &box, const QString &name, int size, int seed)
{
    Random random(seed);
    std::string text;
    for (int cell = 1; cell <= size * size; ++cell)
        text += std::to_string(5 + random.below(40)) + (cell % size == 0 ? '\n' : ',');
    writeFileAtomically(box.path(name).toStdString(), text);
    return box.path(name);
}

} // namespace

class ExplainingTest : public QObject {
    Q_OBJECT

private slots:
    void aQuickTestRunsByItselfAndTheReadoutLeadsToIt()
    {
        Driver user("chance");
        const Chance expected =
            testChance(user.project(), ShufflePool(user.project()), *user.timeline().solution(), {});
        QVERIFY(!user.find<PermutationPanel>().isVisible());
        user.press(QString("Estimated: p = %1").arg(expected.pValue(), 0, 'g', 2));
        user.settle();
        QVERIFY(user.find<PermutationPanel>().isVisible());
        QCOMPARE(user.find<Histogram>().data().values, expected.nullCosts);
        QCOMPARE(user.find<Histogram>().data().mark, expected.observed);
        VERIFY_CONTAINS(user.find<PermutationPanel>().sentence(), "may be only chance");

        user.press("Try It");
        QVERIFY(user.find<Histogram>().data().values.empty());
        user.settle();
        QCOMPARE(user.find<Histogram>().data().mark, user.timeline().step()->gain);
    }

    void aSlowTestWaitsToBeAskedAndCanBeStopped()
    {
        Driver user;
        user.drop(user.window, {writeCounts(user.box, "x.csv", 30, 1), writeCounts(user.box, "y.csv", 30, 2)});
        user.settle();
        const PermutationRun &run = user.window.bench().permutationTest;
        QVERIFY(!run.shuffles());
        user.press("Estimated: Test It");
        QTRY_VERIFY_WITH_TIMEOUT(run.shuffles(), 60'000);
        user.press("Stop", "chance");
        user.settle();
        QVERIFY(!run.isComplete());
        VERIFY_CONTAINS(joined(run.shuffles()->notices), "Stopped after");
        QVERIFY(!user.find<PermutationPanel>().sentence().contains("p ="));
    }

    void chainsWithoutCountsAreRefusedWithTheReason()
    {
        Driver user("weather");
        QVERIFY(!user.button("Estimated: Test It"));
        user.window.workspace().showPermutationTest();
        user.settle();
        VERIFY_CONTAINS(user.find<PermutationPanel>().veilText(), "has only probabilities");
    }

    void draggingTheFirstArrowBearsItOut()
    {
        Driver user("machines");
        QVERIFY(!user.editor(Side::Y).look().tints);
        user.key(Qt::CTRL | Qt::Key_4);
        user.settle();
        const double before = user.timeline().step()->gain;
        VERIFY_CLOSE(sum(user.find<CouplingPanel>().heatmap().data().values.values()), before, 1e-12, "paid");
        QCOMPARE(user.find<QListWidget>("arrows").item(0)->text(),
                 "Raising Fine → Fine in Y by 0.01 lowers the cost by 0.022.");
        const QAbstractItemModel &table = *user.find<MatrixView>("chainY").table().model();
        QCOMPARE(table.index(0, 0).data(Qt::BackgroundRole).value<QColor>(),
                 user.editor(Side::Y).look().tints->colourOf({0, 0}));

        const QPoint label = user.editor(Side::Y).scene().find({0, 0})->labelRect.center().toPoint();
        user.drag(user.editor(Side::Y), {label, label + QPoint(8, 0), label + QPoint(2, 0)});
        user.settle();
        const double raised = user.project().chain(Side::Y).probability(0, 0) - 0.88;
        QVERIFY(raised > 0.005);
        VERIFY_CLOSE((user.timeline().step()->gain - before) / raised, -2.2, 0.2, raised);

        user.timeline().seek(0);
        QVERIFY(!user.editor(Side::Y).look().tints);
        VERIFY_CONTAINS(user.find<ArrowsPanel>().veilText(), "End");
    }

    void aKinkIsSaidWithBothSides()
    {
        Driver user("machines");
        user.window.bench().document.edit(
            "Alike", [](Project &project) { project.replaceChain(Side::Y, project.chain(Side::X)); });
        user.key(Qt::CTRL | Qt::Key_4);
        user.settle();
        const QString first = user.find<QListWidget>("arrows").item(0)->text();
        VERIFY_CONTAINS(first, "kink: lowering it raises the cost");
        QCOMPARE(first.count("raises the cost"), 2);
    }

    void aResultWithoutAProofSaysWhyItHasNoArrows()
    {
        Driver user("machines");
        user.key(Qt::CTRL | Qt::Key_4);
        user.press("Independent");
        user.settle();
        VERIFY_CONTAINS(user.find<ArrowsPanel>().veilText(), "exact method");
    }

    void theAnswerOnShowCanBeExportedWithItsSlopes()
    {
        Driver user("machines");
        QCOMPARE(sensitivityOf(*user.timeline().problem(), user.timeline().solutionOnShow()).x.values,
                 sensitivityOf(*user.timeline().problem(), *user.timeline().solution()).x.values);
    }
};

LOCKSTEP_SUITE(ExplainingTest)
#include "ExplainingTest.moc"
