// A teacher makes a lesson of the window's views.

#include "ui/shell/LessonEditor.h"
#include "tests/ui/Driver.h"
#include "ui/document/LessonOriginal.h"
#include "ui/document/SliderNames.h"
#include "ui/panels/SceneSlide.h"
#include "ui/session/Questions.h"
#include "ui/shell/ScenePreview.h"
#include "ui/shell/Stage.h"
#include "ui/style/Wording.h"

#include <QApplication>
#include <QCheckBox>
#include <QLabel>
#include <QListWidget>
#include <QMenu>

using namespace lockstep;
using namespace lockstep::test;

namespace {

struct Teacher : Driver {
    explicit Teacher(const std::string &notes = {}) : Driver("coins")
    {
        window.bench().document.edit("Notes", [&](Project &project) { project.notes = notes; });
        press("Write a Lesson…");
    }

    LessonEditor &form() { return find<LessonEditor>(); }
    QString notes() { return toQt(project().notes); }
    void push(const QString &text)
    {
        QCoreApplication::processEvents(); // new controls are shown a turn later
        visibleButton(form(), text)->click();
    }

    void addScene(const QString &title)
    {
        push("Add a Scene…");
        auto &menu = static_cast<QMenu &>(*QApplication::activePopupWidget());
        for (QAction *action : menu.actions())
            if (action->text() == title)
                action->trigger();
        menu.close();
    }

    void write(const QString &field, const QString &text)
    {
        QWidget &widget = named(field);
        form().activateWindow();
        widget.setFocus();
        QTest::keyClick(&widget, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(&widget, text);
    }

    void setSlider(const QString &value)
    {
        window.bench().sliders.type(window.bench().sliders.all().front().variable, value);
        settle();
    }

    bool previews(const QString &words)
    {
        return QTest::qWaitFor(
            [&] {
                const SceneSlide *const slide = find<ScenePreview>().slide();
                return slide && slide->accessibleDescription().contains(words);
            },
            60'000);
    }

    bool showsError(const QString &words)
    {
        const auto isIt = [&](const QLabel *label) { return label->isVisible() && label->text().contains(words); };
        return QTest::qWaitFor([&] { return std::ranges::any_of(form().findChildren<QLabel *>(), isIt); }, 60'000);
    }
};

} // namespace

class LessonEditorTest : public QObject {
    Q_OBJECT

private slots:
    void threeScenesAreMadeAndPresented()
    {
        Teacher user;
        user.addScene("The chains");
        user.write("Caption", "At $p$ = {p} it is {cost}.");
        QVERIFY(user.previews("At p = 0.7 it is 0.2."));

        user.setSlider("0.9");
        user.timeline().seek(0);
        user.addScene("The coupling's heatmap");
        user.write("Caption", "Alone, {cost}.");
        user.setSlider("0.8");
        user.timeline().seekEnd();
        user.addScene("The cost against a slider");
        user.write("Title", "Make them agree");
        user.push("Make it an exercise");
        user.write("Goal", "cost < 0.05");
        user.write("Answer", "Both are fair.");
        QVERIFY(user.showsError("The answer does not reach the goal"));
        user.write("Sliders at", "p = 1/2");
        QVERIFY(user.previews("Both are fair. Best coupling: 0 a step ✓"));
        QVERIFY(!isEditedSinceItsLesson(user.project()));

        user.push("Present");
        Director &director = user.find<Stage>().director();
        QStringList captions;
        for (int index = 0; index < 4; director.goTo(++index)) {
            QTRY_VERIFY_WITH_TIMEOUT(director.isReady(), 60'000);
            captions << director.caption();
        }
        QCOMPARE(captions, (QStringList{"At p = 0.7 it is 0.2.", "Alone, 0.5.", "", "Both are fair."}));
    }

    void faultsAreShownInPlaceAndNothingIsLost()
    {
        Teacher user;
        user.addScene("The chains");
        user.write("Caption", "It is {costs}.");
        QVERIFY(user.showsError("{costs} is not a field"));
        user.write("Caption", "## step: {cost}.");
        user.push("Make it an exercise");
        user.write("Hint", "Think.");
        user.write("Goal", "make them meet");
        QVERIFY(user.showsError("The goal must compare numbers"));
        const QString notes = user.notes();
        user.addScene("The chains");
        user.push("Present");
        QVERIFY(user.form().isVisible() && user.form().findChild<QListWidget *>()->currentRow() == 0);
        user.form().findChild<QListWidget *>()->setCurrentRow(1);
        user.push("Remove");
        user.write("Title", "The chains");
        QCOMPARE(user.notes().trimmed(), notes.trimmed());
    }

    void aSceneShowsTheSliderInUseAndAnyThatAreTicked()
    {
        Teacher user;
        user.window.bench().document.reset(projectOfFamily(familyNamed("well")));
        user.settle();
        user.addScene("The cost against a slider");
        VERIFY_CONTAINS(user.notes(), "\nsliders: beta\n");
        user.push("Points (n)");
        VERIFY_CONTAINS(user.notes(), "\nsliders: n, beta\n");
        user.push("Points (n)");
        user.push("Inverse temperature (beta)");
        VERIFY_CONTAINS(user.notes(), "\nsliders: none\n");
    }

    void aNameThatBothChainsHaveStandsForBothSliders()
    {
        Project project = projectOfFamily(familyNamed("ring"));
        project.endCopy();
        QCOMPARE(slidersShownBy({"A", {{"sliders", "n"}}}, project), (QStringList{"X.n", "Y.n"}));
        QCOMPARE(slidersShownBy({"A", {{"sliders", "none"}}}, project), QStringList());
    }

    void otherNotesStayAsTheyAre()
    {
        Teacher user("Monday\n\n## A\nshow: law\nxi: 2\nOne\n\n## To do\nnothing\n\n## B\nshow: chance\nTwo\n");
        user.write("Caption", "First");
        user.push("Later");
        QCOMPARE(user.notes(),
                 "Monday\n\n## B\nshow: chance\nTwo\n\n## To do\nnothing\n\n## A\nshow: law\nxi: 2\nFirst\n");
        user.window.bench().document.undoStack().undo();
        QCOMPARE(user.form().findChild<QListWidget *>()->item(0)->text(), "A");
        user.window.bench().document.reset({});
        QCOMPARE(user.form().findChild<QListWidget *>()->count(), 0);
    }

    void anEditOfTheProblemCanBeAccepted()
    {
        Teacher user("## A\nshow: law\nOne");
        user.setSlider("0.9");
        QVERIFY(user.previews("Written for the original"));
        user.push("The Lesson Still Fits");
        QCOMPARE(user.notes(), "## A\nshow: law\nOne");
    }
};

LOCKSTEP_SUITE(LessonEditorTest)
#include "LessonEditorTest.moc"
