// The course on the stage, as a student takes it.

#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"

#include "ui/panels/SceneSlide.h"
#include "ui/panels/SceneView.h"
#include "ui/plots/CutPlanView.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/SumView.h"
#include "ui/plots/TossView.h"
#include "ui/shell/Stage.h"
#include "ui/style/Wording.h"

#include <QRegularExpression>
#include <QSlider>

using namespace lockstep;
using namespace lockstep::test;

namespace {

bool waitForScene(Stage &stage)
{
    const bool isReady =
        QTest::qWaitFor([&] { return stage.director().isReady() && !stage.director().isBusy(); }, 120'000);
    QCoreApplication::processEvents();
    return isReady;
}

struct Student : Driver {
    explicit Student(const QString &example, const std::string &notes = {}) : Driver(example)
    {
        window.resize(1280, 720);
        window.bench().document.edit("Notes", [&](Project &project) { project.notes = notes; });
        stage = window.openStage();
        waitForScene(*stage);
    }

    Director &director() const { return stage->director(); }
    QString words() const { return stage->slide().accessibleDescription(); }

    void pressKey(Qt::Key which)
    {
        key(which);
        waitForScene(*stage);
    }

    void dragBy(const QWidget &widget, QPoint from, QPoint way)
    {
        drag(widget, {from, from + way / 2, from + way});
        waitForScene(*stage);
    }

    QList<QSlider *> sliders() const
    {
        QList<QSlider *> shown = stage->findChildren<QSlider *>();
        shown.removeIf([](const QSlider *slider) { return !slider->isVisible(); });
        return shown;
    }

    /// Drags the one slider on show from its handle to this notch.
    void slideTo(int notch)
    {
        const QSlider &slider = *sliders().front();
        const auto placeOf = [&](int at) { return qRound(8 + (slider.width() - 16.0) * at / slider.maximum()); };
        dragBy(slider, {placeOf(slider.value()), slider.height() / 2}, {placeOf(notch) - placeOf(slider.value()), 0});
    }

    /// Gives all that it can to each piece of the plan in which both chains make the same move.
    void matchLikeWithLike()
    {
        const auto &plan = *stage->findChild<CutPlanView *>();
        for (int move = 0; move < plan.plan().before.rows(); ++move) {
            click(plan, plan.centreOf(CellIndex{move, move}));
            for (int press = 0; press < 4; ++press)
                pressKey(Qt::Key_Up);
        }
    }

    Stage *stage;
};

void checkSlide(Stage &stage)
{
    static const QRegularExpression fault(
        R"([{}$\\]|no such pair|not in these|not known|no slider|\bnan\b|Written for)");
    const QString caption = stage.director().caption();
    const SceneView &view = stage.slide().view();
    QVERIFY2(caption.size() > 20 && !caption.contains(fault) && stage.slide().captionPixels() >= 24,
             qPrintable(caption));
    QVERIFY2(!caption.contains("the area under its plan") || view.findChild<SumView *>()->isVisible(),
             qPrintable(caption));
    QVERIFY2(!view.figures().isEmpty() && view.minimumSizeHint().boundedTo(view.size()) == view.minimumSizeHint(),
             qPrintable(caption));
    if (!stage.director().scene().hidesCost)
        VERIFY_CONTAINS(stage.slide().costSoFar(), shownNumber(stage.director().bench().timeline.step()->gain));
}

} // namespace

class StageTest : public QObject {
    Q_OBJECT

private slots:
    void oneKeyGoesThroughEveryLessonAndNothingIsClipped()
    {
        for (const QString &example : exampleNames() + QStringList{""}) {
            Driver user(example.isEmpty() ? "treatment" : example);
            user.window.resize(1280, 720);
            if (example.isEmpty()) // as a user's own problem
                user.window.bench().document.edit("Forget", [](Project &project) { project.example.clear(); });
            const Project before = user.project();
            Stage &stage = *user.window.openStage();
            QVERIFY(waitForScene(stage));
            Director &director = stage.director();
            QVERIFY(director.scenes().size() >= 3);
            const Scene::Picture first = director.scene().picture;
            QVERIFY2(first == Scene::Picture::Chains || first == Scene::Picture::Cost
                         || !director.scene().sliders.value_or(QStringList()).isEmpty(),
                     qPrintable(example + " opens with nothing to touch"));
            for (int index = 0; index < std::ssize(director.scenes()); ++index) {
                QVERIFY(waitForScene(stage));
                QCOMPARE(director.index(), index);
                checkSlide(stage);
                user.key(director.hasSolution() ? Qt::Key_A : Qt::Key_PageDown);
            }
            user.key(Qt::Key_Escape);
            QTRY_VERIFY_WITH_TIMEOUT(!user.window.findChild<Stage *>(), 60'000);
            QVERIFY(user.project() == before);
        }
    }

    void everyExerciseIsSolvedByHandAndByItsAnswer()
    {
        int solved = 0;
        for (const QString &example : exampleNames()) {
            if (!lessonOf(example).contains("\ngoal:"))
                continue;
            Student user(example);
            Director &director = user.director();
            user.pressKey(Qt::Key_End);
            QVERIFY2(director.scene().isExercise() && director.meetsGoal() == false, qPrintable(example));
            QVERIFY(user.words().endsWith("Not there yet") && !user.words().contains("Hint"));
            user.pressKey(Qt::Key_Space); // it must not give the answer away
            QVERIFY(director.scene().isExercise());
            user.pressKey(Qt::Key_H);
            VERIFY_CONTAINS(user.words(), "Hint: ");
            QVERIFY2(user.stage->slide().captionPixels() >= 24, qPrintable(user.words()));

            user.pressKey(Qt::Key_A);
            QVERIFY2(director.scene().isSolution && director.meetsGoal() == true, qPrintable(example));
            const int notch = user.sliders().isEmpty() ? -1 : user.sliders().front()->value();
            user.pressKey(Qt::Key_Left);
            QVERIFY(director.scene().isExercise() && director.meetsGoal() == false);
            if (notch >= 0)
                user.slideTo(notch);
            else
                user.matchLikeWithLike();
            QVERIFY2(user.words().endsWith("✓ Goal reached") && !user.words().contains("Written for"),
                     qPrintable(user.words()));
            ++solved;
        }
        QCOMPARE(solved, 9);
    }

    void theCoinsAreBeingTossedAndFollowTheirSlider()
    {
        Student user("coins");
        const TossView &tosses = *user.stage->findChild<TossView *>();
        QVERIFY(tosses.isVisible() && tosses.differingCount() > 0);
        VERIFY_CONTAINS(user.words(), "differ on only 0.2 of");
        user.slideTo(50);
        VERIFY_CONTAINS(user.words(), "p = 0.5. ");
        QCOMPARE(tosses.differingCount(), 0);
        user.pressKey(Qt::Key_Plus);
        QCOMPARE(user.stage->slide().costSoFar(), "Same random number: 0.01 a step");
        user.pressKey(Qt::Key_Z);
        VERIFY_CONTAINS(user.words(), "p = 0.7. ");
        const int count = tosses.tossCount();
        QTRY_VERIFY_WITH_TIMEOUT(tosses.tossCount() > count, 60'000);
    }

    void aDraggedProbabilityChangesTheAnswerForOneScene()
    {
        Student user("weather",
                     "## A\nshow: chains\nmethod: one-step\nIt is {optimum}, {if original: as it was | edited}.\n"
                     "## B\nshow: law\n{cost}");
        const auto &diagram = *user.stage->findChild<ChainEditor *>();
        const QPointF sun = diagram.scene().centreOf(0);
        user.dragBy(diagram, diagram.scene().find({0, 0})->labelRect.center().toPoint(), {-40, 0});
        const Project &edited = user.director().bench().document.project();
        QVERIFY(edited.chain(Side::X).probability(0, 0) < user.project().chain(Side::X).probability(0, 0) - 0.15);
        QCOMPARE(user.director().words().plain,
                 QString("It is %1, edited.").arg(shownNumber(*solve(edited.toProblem()).cost)));
        VERIFY_CONTAINS(user.words(), "Written for the original problem");

        user.dragBy(diagram, sun.toPoint(), {60, 60});
        user.doubleClick(diagram, {5, 5});
        QVERIFY(diagram.scene().centreOf(0) == sun && edited.chain(Side::X).size() == 3);
        user.pressKey(Qt::Key_Space);
        QCOMPARE(user.director().caption(), "0.3556");
    }

    void aCostIsDragged()
    {
        Student user("five-rounds");
        const auto &map = *user.stage->findChild<Heatmap *>();
        user.dragBy(*map.canvas(), map.centreOf({0, 0}), {0, -40});
        QCOMPARE(user.director().bench().document.project().cost()(0, 0), 7.0);
        QCOMPARE(map.data().values(0, 0), 7.0);
    }

    void aSliderThatTheSceneDoesNotNameLeavesItsWordsBehind()
    {
        Student user("coins",
                     "## A\nshow: law\nIt is {cost}.\n## B\nshow: curve\nsliders: p\nset: p = 1\nIt is {cost}.");
        user.slideTo(60);
        QVERIFY(user.director().caption().startsWith("Written for")
                && user.director().caption().endsWith("It is 0.1."));
        user.pressKey(Qt::Key_Space);
        QCOMPARE(user.director().caption(), "It is 0.5.");
        user.slideTo(60);
        QCOMPARE(user.director().caption(), "It is 0.1.");
    }

    void whatCannotBeComputedIsSaid()
    {
        Student user("periodic", "## A\nshow: past\nset: q = 1\ngoal: {past bias < 3}\n{past bias}, {mixing time}");
        for (const char *words : {"(not known), ∞", "no slider \"q\"", "Cannot be checked"})
            VERIFY_CONTAINS(user.words(), words);
    }

    void theCostAtTheTopDoesNotAnswerAQuestion()
    {
        Student user("weather", "## A\nshow: chains\nTwo cities.\n## B\nshow: law\nask: How much?\n{cost}");
        for (const QString cost : {"", "", "Best coupling: 0.3556 a step"}) {
            QCOMPARE(user.stage->slide().costSoFar(), cost);
            user.pressKey(Qt::Key_Space);
        }
    }

    void anExampleWithoutItsLessonsSlidersGetsTheGeneralStory()
    {
        Project project = loadExample("ring");
        project.editRow(Side::X, 0).rebalance(0, 0.4);
        QCOMPARE(lessonFor(project), generalStory());
        QCOMPARE(scenesFor(loadExample("shuffle")).front().title, "One graph, twice");
    }

    void anExampleThatLeftTheCourseOpensWithItsNewLesson()
    {
        Student user("greedy");
        user.pressKey(Qt::Key_End);
        VERIFY_CONTAINS(user.words(), "Greed pays 1.667, and the best coupling 1.");
        QCOMPARE(user.sliders().size(), 1);
    }

    void theStageResumesAndLeadsToTheNextLesson()
    {
        Driver user(exampleNames().front());
        const auto sceneAfter = [&](std::initializer_list<Qt::Key> keys) {
            for (const Qt::Key key : keys) {
                user.key(key);
                QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
                if (auto *const stage = user.window.findChild<Stage *>(); stage && !waitForScene(*stage))
                    return -1;
            }
            return user.find<Stage>().director().index();
        };
        QCOMPARE(sceneAfter({Qt::Key_F5, Qt::Key_Space, Qt::Key_Space, Qt::Key_Escape, Qt::Key_F5}), 2);
        QCOMPARE(sceneAfter({Qt::Key_End, Qt::Key_Escape, Qt::Key_F5}), 0);
        QCOMPARE(sceneAfter({Qt::Key_Space, Qt::Key_Escape, Qt::Key_F5, Qt::Key_End, Qt::Key_Return}), 0);
        QCOMPARE(toQt(user.project().example), exampleNames()[1]);
        QCOMPARE(user.window.findChildren<Stage *>().size(), 1);
        QVERIFY(user.window.isFullScreen());
        QCOMPARE(sceneAfter({Qt::Key_Space}), 1);
        user.key(Qt::Key_Escape);
        QVERIFY(!user.window.isFullScreen());
    }

    void aTeacherWritesALessonInTheNotes()
    {
        Driver user("fork");
        const auto write = [&](const char *notes) {
            user.window.bench().document.edit("Notes", [&](Project &project) { project.notes = notes; });
        };
        write("## Greed\nshow: law\nmethod: one-step\nask: How much?\n{cost} against {alone} and {optimum}.\n\n## "
              "Ahead\nshow: bias\nstep: 1\n{bias 2, 2}");
        user.key(Qt::Key_F5);
        Stage &stage = user.find<Stage>();
        QStringList captions;
        for (int index = 0; index < 3 && waitForScene(stage); ++index, user.key(Qt::Key_Space))
            captions << stage.director().caption();
        QCOMPARE(captions.join(" | "), "How much? | 1.667 against 1.333 and 1. | 5.167");
        QVERIFY(user.window.isFullScreen());
        user.key(Qt::Key_Escape);
        QVERIFY(!user.window.isFullScreen());
        for (const QString name : {"permutation-test", "chance"})
            QCOMPARE(scenesOf("## A\nshow: " + name).front().picture, Scene::Picture::PermutationTest);
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: lore"); }), "line 2: show cannot be \"lore\"");
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: law\n{costs}"); }), "line 3: {costs}");
    }
};

LOCKSTEP_SUITE(StageTest)
#include "StageTest.moc"
