#pragma once

#include "ui/document/Lesson.h"
#include "ui/session/ReferenceCosts.h"
#include "ui/session/Workbench.h"

namespace lockstep {

/// What a scene's fields stand for, on a workbench that shows it.
struct SceneFields {
    const Workbench &bench;
    const ReferenceCosts &reference;
    const Scene &scene;
    const Vocabulary &vocabulary;
    bool isOriginal;
    bool isLive;

    RichText filledIn(const QString &caption) const;
    /// Absent if one of its numbers is not known.
    std::optional<bool> holds(const Condition &condition) const;

private:
    std::optional<double> numberOf(const QString &field) const;
    std::optional<double> numberOfMixing(const QString &field) const;
    QString whyUnknown(const QString &field) const;
    RichText chosenText(const TextChoice &choice) const;
    QString sentenceOf(const QString &field) const;
    QString explanationFor(const QString &field) const;
};

/// The work, besides the solve, that a scene's picture and fields wait for.
struct SceneNeeds {
    bool arrows = false;
    bool permutationTest = false;
    bool mixing = false;
    bool grandCoupling = false;
    bool reference = false;

    static SceneNeeds of(const Scene &scene, const Vocabulary &vocabulary);
};

/// −1 if there is no such pair.
int pairNamed(const Problem &problem, const QStringList &names);

} // namespace lockstep
