#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

/// The lesson of the example that the project began as, and the user's own notes.
class LessonPanel : public Panel {
    Q_OBJECT

public:
    explicit LessonPanel(Workbench &bench);

    /// By half a page, up for −1 and down for 1.
    void scrollLesson(int direction);

signals:
    void lessonRequested();
    void writingRequested();

private:
    QWidget *makeCaveat();

    std::optional<Project> m_original; ///< The example, as its lesson describes it.
    bool m_hasOwnLesson = false;
};

} // namespace lockstep
