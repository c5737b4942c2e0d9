// What lessons say once their problem has been edited.

#include "core/io/store/ProjectFile.h"
#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/session/Director.h"
#include "ui/widgets/TextLabel.h"

#include <QRegularExpression>

using namespace lockstep;
using namespace lockstep::test;

namespace {

const QString Caveat = "Written for the original problem.";

/// Each with its title before it.
QStringList captionsOf(const Project &project)
{
    Director director(project);
    QStringList captions;
    for (int index = 0; index < std::ssize(director.scenes()); director.goTo(++index)) {
        if (!QTest::qWaitFor([&] { return director.isReady() && !director.isBusy(); }, 120'000))
            return {"never ready"};
        captions << director.scene().title + ": " + director.caption();
    }
    return captions;
}

/// That of the fork's pair (4, 4).
void setCost(Driver &user, double value)
{
    user.window.bench().document.edit(
        "Set Cost", [&](Project &project) { setValues(project, {{{Variable::Kind::Parameter, "p"}, value}}); });
    user.settle();
}

} // namespace

class EditedLessonTest : public QObject {
    Q_OBJECT

private slots:
    void theForksVerdictFollowsTheEditThatItsGuideAsksFor()
    {
        Driver user("fork");
        const auto &caveat = *user.window.findChild<TextLabel *>("caveat");
        VERIFY_CONTAINS(captionsOf(user.project()).join('\n'),
                        "The one-step method: No. It pays 1.667, and independence 1.333. Each time");
        QVERIFY(caveat.isHidden());
        setCost(user, 0.5);
        const QStringList captions = captionsOf(user.project());
        QVERIFY2(captions.contains("The one-step method: Yes. It pays 0.25, and independence 0.2708."),
                 qPrintable(captions.join('\n')));
        QVERIFY(captions[1].contains(Caveat) && captions[1].contains("(4, 4), which costs p = 0.5."));
        QVERIFY(!caveat.isHidden());
        setCost(user, 9);
        QVERIFY(caveat.isHidden() && !isEditedSinceItsLesson(user.project()));
    }

    void afterAnEditEveryTypedSceneIsMarkedOrHoldsAlways()
    {
        const QRegularExpression field(R"(\{[^}]*\})");
        const QRegularExpression verdict(R"(^(Yes|No|Less|More)\b)");
        for (const QString &example : exampleNames()) {
            Project project = loadExample(example);
            QVERIFY(!isEditedSinceItsLesson(project));
            Matrix cost = project.cost();
            cost(0, 1) += 0.5;
            project.setCostTable(cost, project.costFormulas());
            const QStringList captions = captionsOf(project);
            QVERIFY2(!captions.join(' ').contains(QRegularExpression("[{}|]|never ready|no such pair")),
                     qPrintable(example));
            for (const Scene &scene : scenesFor(project)) {
                const QString typed = QString(scene.text).remove(field).trimmed();
                QVERIFY2(!scene.text.contains(verdict), qPrintable(scene.text)); // it would stand beside new numbers
                if (!typed.isEmpty() && !scene.holdsAlways)
                    VERIFY_CONTAINS(captions.join('\n'), scene.title + ": " + Caveat);
            }
        }
    }

    void movingAStateOrTakingATurnIsNoEdit()
    {
        Project project = loadExample("greedy");
        project.moveState(Side::X, 0, {5, 5});
        project.solver.method = Method::Exact;
        project.own.emplace();
        QVERIFY(!isEditedSinceItsLesson(project));
        project.solver.objective.kind = Objective::Discounted;
        QVERIFY(isEditedSinceItsLesson(project));
    }

    void aTeachersLessonRemembersItsOriginalThroughASave()
    {
        Driver user("fork");
        Document &document = user.window.bench().document;
        const auto write = [&](const std::string &notes) {
            document.edit("Notes", [&](Project &project) { project.notes = notes; });
        };
        const std::string lesson =
            "## A\nshow: law\nIt is 1.\n## B\nshow: law\nholds: always\n{if optimum < 0.5: Cheap | Dear}.";
        write(lesson);
        QCOMPARE(captionsOf(user.project()), (QStringList{"A: It is 1.", "B: Dear."}));
        setCost(user, 0.5);
        document.save(user.box.path("p.lockstep"));
        const QStringList captions = captionsOf(readProjectFile(document.path().toStdString()));
        QVERIFY(captions[0].startsWith("A: " + Caveat) && captions[0].endsWith("It is 1."));
        QCOMPARE(captions[1], "B: Cheap.");

        setCost(user, 9);
        QCOMPARE(user.project().notes, lesson);
        setCost(user, 2);
        QVERIFY(isEditedSinceItsLesson(user.project()));
        write(lesson); // which deletes the line
        QVERIFY(!isEditedSinceItsLesson(user.project()));
    }

    void notesThatAreNoLessonAreLeftAlone()
    {
        Driver user("fork");
        user.window.bench().document.edit("Notes", [](Project &project) { project.notes = "## To do\nnothing"; });
        setCost(user, 2);
        QCOMPARE(user.project().notes, "## To do\nnothing");
    }
};

LOCKSTEP_SUITE(EditedLessonTest)
#include "EditedLessonTest.moc"
