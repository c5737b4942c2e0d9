#include "core/base/Machine.h"
#include "tests/ui/Driver.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/panels/SequencePanel.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LinePlot.h"
#include "ui/session/Director.h"
#include "ui/shell/Readout.h"
#include "ui/shell/Workspace.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Banner.h"

#include <QImage>
#include <QSpinBox>

using namespace lockstep;
using namespace lockstep::test;

class SolvingTest : public QObject {
    Q_OBJECT

private slots:
    void aSampleThatFailsIsReportedAndTheOldOneGoes()
    {
        constexpr int Length = std::numeric_limits<int>::max();
        if (installedMemory() > 32.0 * Length)
            QSKIP("This machine can hold the longest sample.");
        Driver user("weather");
        QVERIFY(user.window.bench().sampling.value());
        user.window.bench().document.edit("Lengthen", [](Project &project) { project.sample.length = Length; });
        user.settle();
        VERIFY_CONTAINS(user.find<Banner>().text(), "The sample could not be drawn. A sample of");
        QVERIFY(!user.window.bench().sampling.value());

        const Director director(user.project());
        QTRY_VERIFY_WITH_TIMEOUT(director.caption().contains("The sample could not be drawn."), 60'000);
    }

    void numbersThatDifferByRoundingErrorLookAlike()
    {
        QCOMPARE(shownNumber(0.125 - 1e-15, 2), shownNumber(0.125 + 1e-15, 2));
        QCOMPARE(shownNumber(0.124999, 2), "0.12");
        QCOMPARE(shownNumber(0.123456789012345, 15), "0.123456789012345");
        QCOMPARE(shownNumber(-1e-300), "−1e−300");
        QCOMPARE(shownNumber(INFINITY), "∞");
    }

    void plotsTheSolversNumbers()
    {
        Driver user("five-rounds");
        const Solution expected = solve(user.project().toProblem());
        QCOMPARE(user.find<Readout>().cost(), "2.17056");
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal");

        const Heatmap &heatmap = user.find<CouplingPanel>().heatmap();
        QVERIFY(heatmap.data().values == expected.stationary);
        const std::vector<double> masses = stationaryMasses(user.project().chain(Side::X).weights());
        for (int x = 0; x < 4; ++x)
            VERIFY_CLOSE(heatmap.data().rows.marginal[x], masses[x], 1e-12, x);
        user.press("Bias");
        user.settle();
        QVERIFY(heatmap.data().values == expected.bias);
        QCOMPARE(heatmap.data().scale.low, -heatmap.data().scale.high);
        const QImage picture = heatmap.canvas()->grab().toImage();
        for (int x = 0; x < 4; ++x)
            QCOMPARE(picture.pixelColor(heatmap.centreOf({x, 1}) + QPoint(0, 12)),
                     heatmap.data().scale.colourOf(expected.bias(x, 1)));
        user.press("Cost from each start");
        QVERIFY(heatmap.data().values == expected.startGain);

        const LineChart &chart = user.find<GainPanel>().plot().chart();
        for (qsizetype k = 0; k < std::ssize(expected.iterations); ++k) {
            QCOMPARE(chart.curves[0].y[2 * k], expected.iterations[k].gain);
            QCOMPARE(chart.curves[1].y[2 * k + 1], expected.iterations[k].lowerBound);
        }
        user.press("Log gap");
        QVERIFY(chart.isLogarithmic);
        QCOMPARE(chart.curves[0].y[1], expected.iterations[0].gain - expected.iterations[0].lowerBound);
    }

    void samplesFollowLengthSeedAndResample()
    {
        Driver user("weather");
        const Problem problem = user.project().toProblem();
        const Solution solution = solve(problem);
        const auto expectedMeans = [&](int length, int seed) {
            const auto means =
                samplePairs(*solution.coupling, solution.stationary.values(), problem.cost(), length, seed).runningMean;
            return QList<double>(means.begin(), means.end());
        };
        const LineChart &chart = user.find<SequencePanel>().meanPlot().chart();
        user.expectDialog([](QWidget &dialog) {
            const QList<QSpinBox *> boxes = dialog.findChildren<QSpinBox *>();
            boxes[0]->setValue(60);
            boxes[1]->setValue(7);
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        user.press("Length and Seed…");
        user.settle();
        QCOMPARE(chart.curves[0].y, expectedMeans(60, 7));
        QCOMPARE(chart.levels[0].y, *solution.cost);
        user.press("Another Run");
        user.settle();
        QCOMPARE(chart.curves[0].y, expectedMeans(60, 8));
    }

    void verifyShowsBothNumbers()
    {
        Driver user("three-state");
        user.press("Verify");
        user.settle();
        QCOMPARE(user.find<Banner>().text(), "Verified. Lockstep's cost is 0.1, and lp_solve's optimum is 0.1.");
    }

    void aLargeProblemThatIsQuickStaysLiveAndStillStepsFromTheStart()
    {
        Driver user;
        user.drop(user.window, writeProblem(user.box, softmaxProblem(30)));
        user.choose("Cost preset", "|x − y|");
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal");
        QVERIFY(user.timeline().isResumed());
        const Solution cold = solve(user.project().toProblem());
        VERIFY_CLOSE(user.timeline().step()->gain, *cold.cost, 1e-9, "resumed");
        VERIFY_CONTAINS(user.find<GainPanel>().veilText(), "from the last one");

        user.key(Qt::Key_Home);
        user.settle();
        QCOMPARE(user.timeline().position(), 0);
        QCOMPARE(user.timeline().step()->gain, cold.iterations.front().gain);
        user.key(Qt::Key_End);
        user.settle();
        QCOMPARE(user.timeline().history().size(), 2 * std::ssize(cold.iterations));
    }

    void aSlowProblemWaitsForSolveAndGoesStaleOnAnEdit()
    {
        Driver user;
        const Problem problem = softmaxProblem(40);
        user.drop(user.window, writeProblem(user.box, problem));
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal"); // to open two files is to ask
        user.window.bench().document.reset(Project(user.project()));
        QCOMPARE(user.find<Readout>().status(), "not solved");
        QList<int> arrivals;
        connect(&user.timeline(), &Timeline::changed, this, [&] { arrivals << user.timeline().history().size(); });
        user.press("Solve");
        user.settle();
        user.timeline().disconnect(this);
        QVERIFY(user.find<CouplingPanel>().heatmap().data().values == solve(problem).stationary);
        for (int count = 1; count <= user.timeline().history().size(); ++count)
            QVERIFY(arrivals.contains(count));

        user.timeline().pace().setLimit(0);
        user.choose("Cost preset", "|x − y|");
        QCOMPARE(user.find<Readout>().status(), "out of date");
        QCOMPARE(user.find<Readout>().cost(), "—");
        VERIFY_CONTAINS(user.find<CouplingPanel>().veilText(), "Out of date");
        QVERIFY(!user.menuEntry("Verify")->isEnabled());
        user.press("Solve");
        user.settle();
        QVERIFY(user.timeline().isCurrent() && user.timeline().isResumed());
    }

    void stopKeepsWhatArrivedAndSolveGoesOn()
    {
        Driver user;
        user.drop(user.window, writeProblem(user.box, softmaxProblem(90)));
        user.window.bench().document.reset(Project(user.project())); // so that the steps are yet to come
        const auto stopAtFirstStep = connect(&user.timeline(), &Timeline::changed, this, [&] {
            if (user.timeline().history().size() > 0 && user.menuEntry("Stop")->isEnabled())
                user.press("Stop");
        });
        user.press("Solve");
        user.settle();
        disconnect(stopAtFirstStep);
        QVERIFY(user.find<Readout>().status().startsWith("stopped"));
        user.press("Solve");
        user.settle();
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal");
        QCOMPARE(user.timeline().history().size(), 2 * std::ssize(user.timeline().solution()->iterations));
    }

    void closingDuringASolveIsClean()
    {
        Driver user;
        user.drop(user.window, writeProblem(user.box, softmaxProblem(90)));
        user.press("Solve");
        QVERIFY(user.timeline().isSolving());
        QVERIFY(user.window.close());
    }

    void aSupersededSolveIsNeverShown()
    {
        Driver user;
        user.drop(user.window, writeProblem(user.box, softmaxProblem(90)));
        user.press("Solve");
        user.window.files().openExample("coin-flip");
        user.settle();
        QCOMPARE(user.find<Readout>().cost(), "0.5");
        QCOMPARE(user.timeline().history().size(), 2);
    }

    void resetLayoutBringsPanelsBack()
    {
        Driver user("weather");
        auto &panel = user.find<GainPanel>();
        const QRect before = panel.geometry();
        panel.setFloating(true);
        user.find<CouplingPanel>().close();
        user.settle();
        user.key(Qt::ALT | Qt::Key_V);
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_R);
        user.settle();
        QVERIFY(user.find<CouplingPanel>().isVisible() && !panel.isFloating());
        QCOMPARE_LE((panel.geometry().center() - before.center()).manhattanLength(), 10);
    }

    void panelsKeepTheirSharesAcrossResizingAndRestarts()
    {
        Driver user("weather");
        const auto shareIn = [](const MainWindow &window) {
            return static_cast<double>(window.findChild<GainPanel *>()->width()) / window.width();
        };
        const double share = shareIn(user.window);
        user.window.resize(1900, 1000);
        user.settle();
        VERIFY_CLOSE(shareIn(user.window), share, 0.01, "resized");
        for (int launch = 0; launch < 4; ++launch) {
            MainWindow window;
            window.useSavedSettings();
            window.files().openUnsaved(user.project());
            window.resize(1400, 850);
            window.show();
            QVERIFY(QTest::qWaitForWindowActive(&window));
            QCoreApplication::processEvents();
            VERIFY_CLOSE(shareIn(window), share, 0.01, launch);
            window.close();
        }
    }

    void theProgramTakesAScreenshotOrSaysWhyNot()
    {
        const Sandbox box;
        const QStringList files = writeProblem(box, forkProblem());
        QCOMPARE(
            box.run({files[0], files[1], "--cost", files[2], "--size", "1280x720", "--screenshot", "a.png"}, "lockstep")
                .status,
            0);
        QCOMPARE(QImage(box.path("a.png")).size(), QSize(1280, 720));
        const Outcome refused = box.run({files[0], "absent.csv", "--screenshot", "b.png"}, "lockstep");
        QCOMPARE(refused.status, 2);
        VERIFY_CONTAINS(refused.errors, "absent.csv");
        VERIFY_CONTAINS(box.run({"--example", "none"}, "lockstep").errors, "weather");
    }
};

LOCKSTEP_SUITE(SolvingTest)
#include "SolvingTest.moc"
