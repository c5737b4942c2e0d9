#pragma once

#include "ui/session/SceneFields.h"

namespace lockstep {

/// Takes a copy of a project through its scenes, setting each up on a workbench of its own. What the audience changes
/// there lasts until the scene is left.
class Director : public QObject {
    Q_OBJECT

public:
    enum class Medium { Stage, Recording };

    /// It begins at the scene with the words of `resumed`, if there still is one.
    /// Throws InputError if the project cannot be solved, or its lesson is malformed.
    explicit Director(Project project, Medium medium = Medium::Stage, std::optional<Scene> resumed = {});

    Workbench &bench() { return m_bench; }
    bool isLive() const { return m_medium == Medium::Stage; }
    /// Until the first scene is ready, the half-steps are not yet among them.
    const std::vector<Scene> &scenes() const { return m_scenes; }
    int index() const { return m_index; }
    const Scene &scene() const { return m_scenes[m_index]; }
    /// Whether the workbench shows the scene.
    bool isReady() const;
    bool isBusy() const { return m_bench.isBusy() || m_reference.isBusy(); }
    bool isAtEnd() const { return m_isExpanded && indexToward(1) == m_index; }
    /// Where to begin next time: here, unless the lesson is over.
    std::optional<Scene> sceneToResume() const;

    /// The scene's text with its fields filled in, or why there is none yet.
    RichText words() const;
    /// Empty, unless those words were typed for a problem that has since been edited.
    QString caveat() const;
    QString caption() const { return (caveat() + '\n' + words().plain).trimmed(); }
    /// Empty unless the scene is ready, and has one.
    RichText hint() const;
    /// Absent unless the scene is ready, and has a goal that can be checked.
    std::optional<bool> meetsGoal() const;
    /// That, in a few words. Empty unless the scene is ready, and has a goal.
    QString standing() const;
    bool hasSolution() const { return m_index + 1 < std::ssize(m_scenes) && m_scenes[m_index + 1].isSolution; }
    bool showsSlider(const Variable &variable) const;
    /// Whether the audience has changed the problem or a plan.
    bool isTouched() const { return m_isTouched; }

    void goTo(int index);
    /// To the next scene for 1, or the last for −1, past the answers to exercises.
    void move(int direction);

signals:
    void changed();

private:
    int indexToward(int direction) const;
    Project projectOfScene();
    void followEdit(const Changes &changes);
    void follow();
    void expandScenes();
    void setScene();
    SceneFields fields() const;
    QString troubles() const;

    Project m_base;
    bool m_isEdited;
    Vocabulary m_vocabulary;
    Workbench m_bench;
    ReferenceCosts m_reference;
    std::vector<Scene> m_scenes;
    SceneNeeds m_needs;
    QString m_failure; ///< Of the work for this scene. The stage has no banner, so the caption says it.
    Medium m_medium;
    std::optional<Scene> m_resumed;
    int m_index = 0;
    bool m_isExpanded = false;
    bool m_isChangingScene = false;
    bool m_isSet = false;
    bool m_isTouched = false;
    bool m_isProblemTouched = false;
    bool m_hasLeftItsWords = false; ///< By a change that is no move of the scene's own sliders.
};

} // namespace lockstep
