#include "tests/ui/Driver.h"
#include "ui/panels/ComparePanel.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/panels/SequencePanel.h"
#include "ui/playback/Narration.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LinePlot.h"

#include <QApplication>
#include <QLineEdit>

using namespace lockstep;
using namespace lockstep::test;

class MethodChoiceTest : public QObject {
    Q_OBJECT

private slots:
    void aNoticeHasAButtonWhereTheCommandLineNamesAFlag()
    {
        Driver user("five-rounds");
        QVERIFY(!user.button("Allow More Iterations"));
        user.window.bench().document.edit("Limit", [](Project &project) { project.solver.maxIterations = 2; });
        user.settle();
        user.window.bench().document.save(user.box.path("p.lockstep"));
        VERIFY_CONTAINS(user.box.run({"solve", "p.lockstep"}).errors, "Hint: To go on, raise --max-iterations.");
        user.press("Allow More Iterations");
        user.settle();
        QCOMPARE(user.timeline().solution()->status, Status::Optimal);
        QVERIFY(!user.button("Allow More Iterations"));
    }

    void everyMethodCanBeChosenAndSampled()
    {
        Driver user("five-rounds");
        for (const Method method : methods()) {
            user.press(titleOf(method));
            user.settle();
            const Solution expected = solve(user.project().toProblem(), {.method = method});
            QVERIFY(user.find<CouplingPanel>().heatmap().data().values == expected.stationary);
            QCOMPARE(user.find<SequencePanel>().veilText().isEmpty(), method != Method::Marginal);
            if (method != Method::Marginal)
                QCOMPARE(user.window.bench().sampling.value()->gain, *expected.cost);
            for (user.key(Qt::Key_Home); !user.timeline().isAtAnswer(); user.key(Qt::Key_Right))
                QVERIFY(!sentenceAt(user.timeline()).isEmpty());
        }
    }

    void theBaselinesAreLinesOnTheTrajectory()
    {
        Driver user("fork");
        user.press("Baselines");
        QMap<QString, double> levels;
        for (const Level &level : user.find<GainPanel>().plot().chart().levels)
            levels[level.name] = level.y;
        QCOMPARE(levels["one-step"], 5.0 / 3);
        QCOMPARE(levels["independent"], 4.0 / 3);
        QCOMPARE(levels["stationary laws only"], 5.0 / 6);
    }

    void theSliderGoesFromIndependentToOptimal()
    {
        Driver user("sharpen");
        const Problem problem = user.project().toProblem();
        const QWidget &slider = user.named("ξ");
        const auto slideTo = [&](int x) {
            QTest::mouseClick(user.window.windowHandle(), Qt::MiddleButton, {},
                              slider.mapTo(&user.window, QPoint(x, slider.height() / 2)));
            user.settle();
            return user.timeline().step()->gain;
        };
        VERIFY_CLOSE(slideTo(1), *solve(problem, {.method = Method::Independent}).cost, 0.05, "left");
        VERIFY_CLOSE(slideTo(slider.width() - 2), *solve(problem).cost, 1e-3, "right");
        QCOMPARE(user.project().solver.entropic.xi, 10'000.0);
    }

    void optionsAreCheckedBeforeTheyApply()
    {
        Driver user("sharpen");
        user.expectDialog([](QWidget &dialog) {
            auto *const xi = dialog.findChild<QLineEdit *>({}, Qt::FindDirectChildrenOnly);
            for (const char *text : {"-1", "1/4"}) {
                QVERIFY(dialog.isVisible());
                QTest::keyClick(xi, Qt::Key_A, Qt::ControlModifier);
                QTest::keyClicks(xi, text);
                QTest::keyClick(xi, Qt::Key_Return);
            }
        });
        user.key(Qt::ALT | Qt::Key_S);
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_O);
        user.settle();
        QCOMPARE(user.timeline().options().entropic.xi, 0.25);
    }

    void aPinnedResultIsSetBesideTheNext()
    {
        Driver user("greedy");
        const auto &panel = user.find<ComparePanel>();
        QVERIFY(!panel.isVisible());
        user.press("Pin");
        user.press("Exact");
        user.settle();
        QVERIFY(panel.isVisible() && user.window.rect().contains(panel.geometry().center()));
        QCOMPARE(panel.difference().values(4, 4), -1.0 / 12);
        QCOMPARE(panel.difference().values(3, 4), 1.0 / 12);
        QCOMPARE(panel.sentence(),
                 "The cost was 1.667, and is now 1. Of all the mass, 33.3% has moved, from teal to brown.");
        user.press("Unpin");
        QVERIFY(!panel.isVisible());
    }
};

LOCKSTEP_SUITE(MethodChoiceTest)
#include "MethodChoiceTest.moc"
