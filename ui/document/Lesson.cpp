#include "ui/document/Lesson.h"

#include "core/base/Text.h"
#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/document/SliderNames.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QRegularExpression>

namespace lockstep {

namespace {

using Line = WrittenScene::Line;
using Picture = Scene::Picture;

class Lesson {
    Q_DECLARE_TR_FUNCTIONS(Lesson)
};

/// Returns false if the value is not one that the key can have.
bool setKey(Scene &scene, const QString &key, const QString &value)
{
    static const QRegularExpression comma(",\\s*");
    bool isValid = true;
    if (key == "show") {
        const auto found =
            std::ranges::find(pictureNames(), value == "chance" ? "permutation-test" : value, // its older name
                              &PictureName::key);
        isValid = found != pictureNames().end();
        scene.picture = static_cast<Picture>(isValid ? found - pictureNames().begin() : 0);
    } else if (key == "step") {
        isValid = (scene.step = value.toInt()) > 0;
    } else if (key == "pair") {
        isValid = (scene.pair = value.split(comma)).size() == 2;
    } else if (key == "method") {
        isValid = (scene.method = methodNamed(value.toStdString())).has_value();
    } else if (key == "objective") {
        isValid = (scene.objective = objectiveNamed(value.toStdString())).has_value();
    } else if (key == "horizon") {
        scene.horizon = value.toInt();
        isValid = scene.horizon > 0 && scene.horizon <= LongestHorizon;
    } else if (key == "xi") {
        scene.xi = value.toDouble(&isValid);
    } else if (key == "own") {
        const auto *const basis = std::ranges::find(OwnCoupling::BasisNames, value.toStdString());
        isValid = basis != OwnCoupling::BasisNames.end();
        scene.own = static_cast<OwnCoupling::Basis>(isValid ? basis - OwnCoupling::BasisNames.begin() : 0);
        scene.step = 1;
    } else if (key == "set") {
        scene.values = sliderValuesOf(value).value_or(SliderValues());
    } else if (key == "sliders") {
        scene.sliders = value == "none" ? QStringList() : value.split(comma);
    } else if (key == "holds") {
        scene.holdsAlways = true;
    }
    return isValid;
}

void requireKnownFields(const Line &line, const Vocabulary &vocabulary)
{
    for (const QString &field : vocabulary.fieldsIn(line.value))
        if (!vocabulary.isField(field))
            throw LessonError(line,
                              Lesson::tr("{%1} is not a field that Lockstep can fill in. Mathematics goes between two "
                                         "$ signs, with no space just inside them")
                                  .arg(field));
}

Condition goalOf(const Line &line, const Vocabulary &vocabulary)
{
    const std::optional<Condition> goal = vocabulary.conditionOf(line.value.sliced(1).chopped(1));
    if (!goal)
        throw LessonError(line,
                          Lesson::tr("The goal must compare numbers, as in cost < 10. It can use %1, among others")
                              .arg((vocabulary.numbers().first(4) + vocabulary.sliders()).join(", ")));
    return *goal;
}

Scene sceneOf(const WrittenScene &written, const Vocabulary &vocabulary)
{
    Scene scene{.title = written.title, .text = written.valueOf({}), .hint = written.valueOf("hint")};
    for (const Line &line : written.lines) {
        if (line.key == "goal")
            scene.goal = goalOf(line, vocabulary);
        else if (!setKey(scene, line.key, line.value))
            throw LessonError(line, Lesson::tr("%1 cannot be \"%2\"").arg(line.key, line.value));
        else if (line.key == "solution" && !sliderValuesOf(line.value))
            throw LessonError(line,
                              Lesson::tr("The solution must give sliders their values, as in %1 = 0.4")
                                  .arg(vocabulary.sliders().value(0, "p")));
        else
            requireKnownFields(line, vocabulary);
    }
    // A field may run over the end of a line.
    if (const auto words = std::ranges::find(written.lines, QString(), &Line::key); words != written.lines.end())
        requireKnownFields({{}, scene.text, words->number}, vocabulary);
    if (scene.picture == Picture::Toss && scene.own != OwnCoupling::Basis::Independent)
        setKey(scene, "own", "same-number");
    return scene;
}

/// It keeps the picture before it, so as not to show the answer.
Scene questionAfter(std::span<const Scene> earlier, const Scene &answer, const QString &words)
{
    Scene question{.title = {}, .step = 1};
    for (const Scene &scene : earlier)
        question = scene.isSolution ? question : scene;
    question.picture = question.picture == Picture::Steps ? Picture::Law : question.picture;
    question.title = Lesson::tr("What do you expect?");
    question.text = words;
    question.isQuestion = true;
    question.isAnswer = false;
    question.holdsAlways = answer.holdsAlways;
    question.goal.clear();
    question.hint.clear();
    return question;
}

/// With the sliders where the solution has them, or else with the best plans in place of the audience's own.
Scene solutionOf(Scene exercise, const WrittenScene &written)
{
    if (const auto values = sliderValuesOf(written.valueOf("solution"))) {
        exercise.values.insert(exercise.values.end(), values->begin(), values->end());
    } else if (exercise.own) {
        exercise.own.reset();
        exercise.step = 0;
    }
    exercise.title = Lesson::tr("The answer");
    exercise.text = written.valueOf("answer").isEmpty() ? "{answer}" : written.valueOf("answer");
    exercise.hint.clear();
    exercise.isAnswer = exercise.isSolution = true;
    return exercise;
}

} // namespace

LessonError::LessonError(const Line &line, const QString &cause)
    : InputError(concat("The lesson, line ", line.number, ": ", cause.toStdString(), ".")), m_key(line.key),
      m_lineNumber(line.number), m_cause(cause + '.')
{
}

const std::vector<PictureName> &pictureNames()
{
    static const std::vector<PictureName> names{{"chains", Lesson::tr("The chains")},
                                                {"cost", Lesson::tr("The cost of each pair")},
                                                {"law", Lesson::tr("The coupling's heatmap")},
                                                {"bias", Lesson::tr("The bias of each pair")},
                                                {"plan", Lesson::tr("One pair's plan")},
                                                {"proof", Lesson::tr("The proof")},
                                                {"trajectory", Lesson::tr("The cost and its lower bound")},
                                                {"meeting", Lesson::tr("How soon they meet")},
                                                {"walkers", Lesson::tr("The walkers, on the diagrams")},
                                                {"paid", Lesson::tr("Where the cost is paid")},
                                                {"arrows", Lesson::tr("The arrows that matter")},
                                                {"permutation-test", Lesson::tr("The permutation test")},
                                                {"matching", Lesson::tr("The matching")},
                                                {"traces", Lesson::tr("The paired sequences")},
                                                {"time", Lesson::tr("The cost over time")},
                                                {"sweep", Lesson::tr("One sweep of backward induction")},
                                                {"toss", Lesson::tr("One move, tossed again and again")},
                                                {"together", Lesson::tr("The walkers, beside independent ones")},
                                                {"curve", Lesson::tr("The cost against a slider")},
                                                {"mixing", Lesson::tr("The mixing of X")},
                                                {"curvature", Lesson::tr("The curvature of X's edges")},
                                                {"every-start", Lesson::tr("Every start, on the same numbers")},
                                                {"past", Lesson::tr("Coupling from the past")},
                                                {"steps", Lesson::tr("A scene for each half-step")}};
    return names;
}

std::vector<Scene> scenesOf(const QString &lesson, const Vocabulary &vocabulary)
{
    std::vector<Scene> scenes;
    for (const WrittenScene &written : writtenScenesOf(lesson)) {
        Scene scene = sceneOf(written, vocabulary);
        for (const Line &line : written.lines) {
            if (line.key == "ask") {
                // Other pictures show the cost anyway.
                if (Scene *const last = scenes.empty() ? nullptr : &scenes.back();
                    last && last->step == 0 && !last->isAnswer)
                    last->hidesCost = last->picture == Picture::Chains || last->picture == Picture::Cost;
                scenes.push_back(questionAfter(scenes, scene, line.value));
                scene.isAnswer = !scene.isExercise();
            }
        }
        scenes.push_back(scene);
        if (scene.isExercise() && (scene.own || !(written.valueOf("answer") + written.valueOf("solution")).isEmpty()))
            scenes.push_back(solutionOf(scene, written));
    }
    return scenes;
}

QString lessonFor(const Project &project)
{
    if (hasScenes(toQt(project.notes)))
        return toQt(project.notes);
    if (const QString example = toQt(project.example); isExample(example)) {
        const QStringList sliders = sliderNamesOf(project);
        const auto isThere = [&](const QString &name) { return sliders.contains(name); };
        if (std::ranges::all_of(sliderNamesOf(originalOfLesson(example)), isThere) || isUneditedExample(project))
            return lessonOf(example);
    }
    return generalStory();
}

/// A scene may count the cost with a discount, although its project does not.
Vocabulary vocabularyFor(const Project &project)
{
    QStringList sliders = sliderNamesOf(isUneditedExample(project) ? originalOfLesson(toQt(project.example)) : project);
    if (!sliders.contains("discount") && toQt(project.notes).contains("objective: discounted"))
        sliders << "discount";
    return Vocabulary(sliders);
}

std::vector<Scene> scenesFor(const Project &project)
{
    const QString lesson = lessonFor(project);
    std::vector<Scene> scenes = scenesOf(lesson, vocabularyFor(project));
    const bool isStory = lesson == generalStory();
    for (Scene &scene : scenes)
        scene.holdsAlways |= isStory;
    return scenes;
}

} // namespace lockstep
