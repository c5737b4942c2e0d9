#pragma once

#include "core/project/Project.h"

#include <QStringList>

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
        Steps ///< Stands for a scene for each half-step.
    };

    QString title;
    Picture picture = Picture::Chains;
    QString text = {};     ///< With fields such as {cost}, which the solver fills in.
    int step = 0;          ///< The half-step, from 1; 0 is the last.
    QStringList pair = {}; ///< The names of its two states, or empty for the pair that saves most.
    bool isQuestion = false;
    bool isAnswer = false;
    bool holdsAlways = false; ///< Its words are true of any problem, and not only of the lesson's original.

    // What differs from the project, for this scene only.
    std::optional<Method> method = {};
    std::optional<Objective> objective = {};
    std::optional<double> xi = {};
    std::optional<OwnCoupling::Basis> own = {};
    std::optional<int> horizon = {};
};

/// The field `{if cost < independent: Yes. | No.}`, or with no sides `{if original: Yes.}` or `{if live: Drag it.}`.
struct TextChoice {
    QString lesser;
    QString greater;
    QString ifSo;
    QString otherwise;
    bool asksIfLive = false;

    /// Absent if the field, without its braces, is not a choice.
    static std::optional<TextChoice> of(const QString &field);
};

/// What comes before the first scene.
QString introductionOf(const QString &lesson);
bool hasScenes(const QString &lesson);
/// None if the text has no heading with a `show:` line. Throws InputError, naming the line, if one is malformed.
std::vector<Scene> scenesOf(const QString &lesson);

/// Those of its notes, or else of its example, or else the story that suits any problem.
std::vector<Scene> scenesFor(const Project &project);

} // namespace lockstep
