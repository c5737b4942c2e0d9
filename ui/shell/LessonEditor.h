#pragma once

#include "ui/document/LessonText.h"
#include "ui/session/Workbench.h"

#include <QDialog>

class QListWidget;

namespace lockstep {

class SceneForm;
class ScenePreview;
class Workspace;

/// Makes a lesson of views of the window, which stays in use beside it. It keeps nothing of its own: each change is an
/// edit of the project's notes.
class LessonEditor : public QDialog {
    Q_OBJECT

public:
    LessonEditor(Workbench &bench, const Workspace &workspace, QWidget *window);

signals:
    void presentingRequested();
    void savingRequested();

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    QLayout *makeSceneList();
    QWidget *makeCaveat();
    QString notes() const;
    /// Then `row` is the scene in the form.
    void editNotes(const QString &label, const QString &notes, int row);
    void offerViews(const QPoint &globalPoint);
    void moveScene(int direction);
    void writeScene();
    void listScenes(int row);
    void showScene();
    void showPreview();
    /// Or else it goes to the scene that has a fault.
    void present();

    Workbench &m_bench;
    const Workspace &m_workspace;
    QListWidget *m_list;
    SceneForm *m_form;
    ScenePreview *m_preview;
    QTimer m_pause; ///< The preview waits for one in the typing.
    QString m_knownNotes;
};

} // namespace lockstep
