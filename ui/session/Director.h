#pragma once

#include "ui/document/Lesson.h"
#include "ui/session/Workbench.h"

namespace lockstep {

/// Takes a copy of a project through its scenes, setting each up on a workbench of its own.
class Director : public QObject {
    Q_OBJECT

public:
    enum class Medium { Stage, Recording };

    /// It begins at the scene with the words of `resumed`, if there still is one.
    /// Throws InputError if the project cannot be solved, or its lesson is malformed.
    explicit Director(Project project, Medium medium = Medium::Stage, std::optional<Scene> resumed = {});

    Workbench &bench() { return m_bench; }
    /// Until the first scene is ready, the half-steps are not yet among them.
    const std::vector<Scene> &scenes() const { return m_scenes; }
    int index() const { return m_index; }
    const Scene &scene() const { return m_scenes[m_index]; }
    /// Whether the workbench shows the scene.
    bool isReady() const;
    bool isAtEnd() const { return m_isExpanded && m_index + 1 == std::ssize(m_scenes); }
    /// Where to begin next time: here, unless the lesson is over.
    std::optional<Scene> sceneToResume() const;
    /// The scene's text with its fields filled in, or why there is none yet.
    QString words() const;
    /// Empty, unless those words were typed for a problem that has since been edited.
    QString caveat() const;
    QString caption() const { return (caveat() + '\n' + words()).trimmed(); }

    void goTo(int index);

signals:
    void changed();

private:
    void follow();
    void expandScenes();
    void setScene();
    bool wantsArrows() const;
    bool wantsPermutationTest() const;
    /// Absent if the field is not a number, or names no pair.
    std::optional<double> numberOf(const QString &field) const;
    QString chosenText(const TextChoice &choice) const;
    QString valueOf(const QString &field) const;
    QString explanationFor(const QString &field) const;
    /// −1 if there is no such pair.
    int pairNamed(const QStringList &names) const;

    Project m_base;
    bool m_isEdited;
    Workbench m_bench;
    std::vector<Scene> m_scenes;
    QString m_failure; ///< Of background work for this scene. The stage has no banner, so the caption says it.
    Medium m_medium;
    std::optional<Scene> m_resumed;
    int m_index = 0;
    bool m_isExpanded = false;
    bool m_isSet = false;
    double m_independent = 0;
    double m_optimum = 0;
};

} // namespace lockstep
