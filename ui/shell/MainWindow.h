#pragma once

#include "ui/document/Lesson.h"
#include "ui/shell/FileActions.h"

#include <QMainWindow>

namespace lockstep {

class ExportMenu;
class FindBox;
class LessonEditor;
class Stage;
class Studies;
class TimelineBar;
class Workspace;

/// Puts the panels, the bars and the menus together round one workbench.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Workbench &bench() { return m_bench; }
    FileActions &files() { return m_files; }
    Workspace &workspace() { return *m_workspace; }
    Studies &studies() { return *m_studies; }

    /// Where it was left. Null, with a message, if the project cannot be presented.
    Stage *openStage();

    /// Takes up the size, layout and theme of the last run, and keeps them at the end of this one.
    void useSavedSettings();

protected:
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent *event) override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dropEvent(QDropEvent *event) override;

private:
    QLayout *makeQuestionAndAnswer(QWidget *find, QWidget *solving);
    QWidget *makeBanner();
    void showWhileStepping(TimelineBar *bar);
    void addArrangementActions(QMenu *menu);
    /// Returns the actions that begin a project.
    QList<QAction *> addFileMenu();
    void addEditMenu(FindBox *find);
    void addSampleActions(QMenu *menu);
    /// Returns Present.
    QAction *addViewMenu();

    void showTitle();
    void openLessonEditor();

    Workbench m_bench;
    FileActions m_files;
    Workspace *m_workspace;
    ExportMenu *m_exports;
    Studies *m_studies;
    QAction *m_darkTheme = nullptr;
    Stage *m_stage = nullptr;
    LessonEditor *m_lessonEditor = nullptr;
    std::optional<Scene> m_sceneToResume;
    bool m_keepsSettings = false;
};

} // namespace lockstep
