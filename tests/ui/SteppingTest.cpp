#include "core/base/Numeric.h"
#include "core/solver/Verification.h"
#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"
#include "ui/panels/AlgorithmPanel.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LinePlot.h"
#include "ui/shell/Readout.h"
#include "ui/shell/TimelineBar.h"
#include "ui/shell/TimelineTrack.h"

#include <QListWidget>

using namespace lockstep;
using namespace lockstep::test;

namespace {

std::vector<Step> stepsOf(const Project &project)
{
    std::vector<Step> steps;
    solve(project.toProblem(), project.solver, {.onStep = [&](const Step &step) { steps.push_back(step); }});
    return steps;
}

} // namespace

class SteppingTest : public QObject {
    Q_OBJECT

private slots:
    void everyViewShowsThePosition()
    {
        Driver user("five-rounds");
        const std::vector<Step> steps = stepsOf(user.project());
        const HeatmapData &map = user.find<CouplingPanel>().heatmap().data();
        user.key(Qt::Key_Home);
        const ColourScale scale = map.scale;
        for (int position = 0; position < std::ssize(steps); ++position, user.key(Qt::Key_PageDown)) {
            user.settle();
            const Step &step = steps[position];
            QVERIFY(std::ranges::equal(map.values.values(), step.evaluation->stationary()));
            QVERIFY(user.timeline().isAtAnswer() ? map.scale.high == std::ranges::max(map.values.values())
                                                 : map.scale == scale);
            const int changed = position == 0 ? 0 : steps[position - (position + 1) % 2].changes->count;
            QCOMPARE(std::ranges::count(map.marks, 1), changed);
            QCOMPARE(user.find<GainPanel>().plot().marker(),
                     user.timeline().isAtAnswer() ? std::nullopt : std::optional(1 + position / 2.0));
            QCOMPARE(user.find<AlgorithmPanel>().currentLine(),
                     position + 1 == std::ssize(steps) ? 3 : 1 + position % 2);
            QVERIFY(user.window.bench().sampling.value()->pairs
                    == samplePairs(*step.coupling, step.evaluation->stationary(), user.project().cost(), 1000, 1));
        }
        const LinePlot &trajectory = user.find<GainPanel>().plot();
        user.click(*trajectory.canvas(), trajectory.pointAt(2.5));
        QCOMPARE(user.find<TimelineBar>().heading(), "Iteration 2: improve");
        VERIFY_CONTAINS(user.find<TimelineBar>().sentence(), "5 of 16 pairs get a new plan");
        user.click(user.find<TimelineTrack>(), user.find<TimelineTrack>().beadCentre(2).toPoint());
        VERIFY_CONTAINS(user.find<TimelineBar>().sentence(), "costs 2.617 a step, 0.182 less");
    }

    void theInspectorExplainsAPair()
    {
        Driver user("fork");
        user.key(Qt::Key_Home);
        user.key(Qt::Key_Right);
        const PairStory &story = user.find<InspectorPanel>().story();
        QVERIFY(story.before.values == (Matrix{{0.125, 0.125}, {0.375, 0.375}}));
        QVERIFY(story.after->values == (Matrix{{0, 0.25}, {0.5, 0.25}}));
        QVERIFY(story.after->rows.marginal == (std::vector{0.25, 0.75}));
        QCOMPARE(story.decider.values(1, 1) - story.decider.values(0, 0), 8.0);
        VERIFY_CONTAINS(story.sentence, "saves 1 of bias");

        user.click(user.editor(Side::X), user.stateCentre(Side::X, 1));
        user.click(user.editor(Side::Y), user.stateCentre(Side::Y, 0));
        QCOMPARE(story.before.rows.names, QStringList("3"));
        VERIFY_CONTAINS(story.sentence, "only one plan");
    }

    void hoveringAPairLightsItsStates()
    {
        Driver user("weather");
        const Heatmap &heatmap = user.find<CouplingPanel>().heatmap();
        user.hover(*heatmap.canvas(), heatmap.centreOf({2, 1}));
        QCOMPARE(user.editor(Side::X).look().highlight.state, 2);
        QCOMPARE(user.editor(Side::Y).look().highlight.state, 1);
    }

    void smallProblemsHaveTheMatrixAndTheGraph()
    {
        Driver user("periodic");
        user.press("Matrix");
        const Matrix &matrix = user.find<CouplingPanel>().heatmap().data().values;
        QCOMPARE(matrix.rows(), 9);
        QCOMPARE(matrix(0, 4), 0.5);
        QCOMPARE(sum(matrix.values()), 9.0);
        user.press("Graph");
        QCOMPARE(user.find<CouplingPanel>().graph().look().facts->structure.closedClasses.size(), 2U);
    }

    void steppingWorksBeforeASolveAndWithinASmallBudget()
    {
        Driver user;
        user.drop(user.window, writeProblem(user.box, softmaxProblem(60)));
        user.window.bench().document.reset(Project(user.project()));
        const std::vector<Step> steps = stepsOf(user.project());
        QCOMPARE_GE(steps.size(), 8U);
        const std::size_t budget = 5 * steps.back().coupling->bytes() / 2;
        user.timeline().setMemoryBudget(budget);
        for (int count = 1; count <= 3; ++count) {
            user.key(Qt::Key_Right);
            user.settle();
            QCOMPARE(user.timeline().history().size(), count);
        }
        QVERIFY(!user.menuEntry("Matrix"));
        user.key(Qt::Key_End);
        user.settle();
        QVERIFY(!user.timeline().history().canShow(2));
        for (auto position = std::ssize(steps) - 1; position >= 0; --position, user.key(Qt::Key_Left)) {
            user.settle();
            QCOMPARE_LE(user.timeline().history().bytes(), budget);
            QVERIFY(user.timeline().step()->coupling->row(17) == steps[position].coupling->row(17));
        }
    }

    void playRunsToTheEnd()
    {
        Driver user("coin-flip");
        user.key(Qt::Key_Space);
        QCOMPARE(user.timeline().position(), 0);
        QTRY_VERIFY_WITH_TIMEOUT(user.timeline().isAtAnswer(), 60'000);
    }

    void everyExampleOpensFromTheGalleryAndIsSolved()
    {
        const QMap<QString, double> costs{{"weather", 0.3556},   {"coin-flip", 0.5},  {"three-state", 0.1},
                                          {"fork", 1},           {"periodic", 0.125}, {"five-rounds", 2.17056},
                                          {"variation", 0.3},    {"sharpen", 0.5719}, {"forgetting", 9.2},
                                          {"dice", 1 / 9.0},     {"duet", 2.09299},   {"ring", 8},
                                          {"cube", 4},           {"treatment", 0},    {"coins", 0.2},
                                          {"machines", 0.32193}, {"chance", 0.13925}, {"shapes", 0.48902},
                                          {"signals", 1.94677},  {"span", 0.44277},   {"every-start", 39.62076},
                                          {"path", 6.57016},     {"past", 25}};
        QCOMPARE(exampleNames().size(), costs.size());
        Driver user;
        for (const QString &name : exampleNames()) {
            user.expectDialog([&](QWidget &gallery) {
                auto &list = *gallery.findChild<QListWidget *>();
                const QListWidgetItem *const item =
                    list.findItems(asQt(loadExample(name).title), Qt::MatchExactly).back();
                list.scrollToItem(item);
                QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(item).center());
                QTest::keyClick(&gallery, Qt::Key_Return);
            });
            user.press("Examples…");
            user.settle();
            QCOMPARE(asQt(user.project().example), name);
            const Solution &shown = *user.timeline().solution();
            QVERIFY(*shown.lowerBound <= costs[name] + 1e-5 && costs[name] <= *shown.cost + 1e-5);
            QCOMPARE(shown.status, user.project().solver.method == Method::Exact ? Status::Optimal : Status::Converged);
            if (user.timeline().hasHorizon()) { // its linear program only verifies
                QCOMPARE(verifyCost(user.project().toProblem(), *shown.cost, shown.objective).verdict,
                         Verification::Verdict::Agrees);
                continue;
            }
            VERIFY_CLOSE(
                *solve(user.project().toProblem(), {.method = Method::LinearProgram, .objective = shown.objective})
                     .cost,
                costs[name], 1e-5, name);
            VERIFY_CONTAINS(lessonOf(name), "**Try**");
        }
    }
};

LOCKSTEP_SUITE(SteppingTest)
#include "SteppingTest.moc"
