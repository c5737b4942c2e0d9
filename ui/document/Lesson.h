#pragma once

#include "core/base/Errors.h"
#include "core/project/Project.h"
#include "ui/document/Caption.h"
#include "ui/document/LessonText.h"

namespace lockstep {

/// One idea, with one picture. docs/teaching.md has the format in which scenes are written.
struct Scene {
    enum class Picture {
        Chains,
        Cost,
        Law,
        Bias,
        Plan,
        Proof,
        Trajectory,
        Meeting,
        Walkers,
        Paid,
        Arrows,
        PermutationTest,
        Matching,
        Traces,
        OverTime,
        Sweep,
        Toss,
        Together,
        Curve,
        Mixing,
        Curvature,
        EveryStart,
        FromThePast,
        Steps ///< Stands for a scene for each half-step.
    };

    QString title;
    Picture picture = Picture::Chains;
    QString text = {};     ///< With fields such as {cost}, which the solver fills in.
    int step = 0;          ///< The half-step, from 1; 0 is the last.
    QStringList pair = {}; ///< The names of its two states, or empty for the pair that saves most.
    bool isQuestion = false;
    bool isAnswer = false;    ///< To the question or the exercise before it.
    bool hidesCost = false;   ///< It would give away the answer to a question.
    bool holdsAlways = false; ///< Its words are true of any problem, and not only of the lesson's original.

    // What differs from the project, for this scene only.
    std::optional<Method> method = {};
    std::optional<Objective> objective = {};
    std::optional<double> xi = {};
    std::optional<OwnCoupling::Basis> own = {};
    std::optional<int> horizon = {};
    SliderValues values = {};

    /// Those on show, for whose every value its words hold. If it is absent all are shown, but the words may not hold.
    std::optional<QStringList> sliders = {};
    Condition goal = {}; ///< Of an exercise, and of its answer.
    QString hint = {};
    bool isSolution = false; ///< It answers an exercise, and is shown only when asked for.

    bool isExercise() const { return !goal.empty() && !isSolution; }
    bool hasWalkers() const { return picture == Picture::Walkers || picture == Picture::Together; }
};

/// A fault in a lesson, with its place.
class LessonError : public InputError {
public:
    LessonError(const WrittenScene::Line &line, const QString &cause);

    const QString &key() const { return m_key; }
    qsizetype lineNumber() const { return m_lineNumber; }
    const QString &cause() const { return m_cause; }

private:
    QString m_key;
    qsizetype m_lineNumber;
    QString m_cause;
};

struct PictureName {
    QString key; ///< As `show:` spells it.
    QString title;
};

/// In the order of Scene::Picture.
const std::vector<PictureName> &pictureNames();

/// None if the text has no heading with a `show:` line. Throws LessonError if one is malformed.
std::vector<Scene> scenesOf(const QString &lesson, const Vocabulary &vocabulary = Vocabulary());

/// That of its notes, or else of its example while it has that one's sliders, or else the story that suits any problem.
QString lessonFor(const Project &project);
Vocabulary vocabularyFor(const Project &project);
std::vector<Scene> scenesFor(const Project &project);

} // namespace lockstep
