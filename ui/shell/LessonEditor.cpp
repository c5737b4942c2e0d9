#include "ui/shell/LessonEditor.h"

#include "ui/document/LessonOriginal.h"

#include "ui/shell/SceneForm.h"
#include "ui/shell/SceneOfView.h"
#include "ui/shell/ScenePreview.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QScreen>
#include <QToolButton>

namespace lockstep {

LessonEditor::LessonEditor(Workbench &bench, const Workspace &workspace, QWidget *window)
    : QDialog(window), m_bench(bench), m_workspace(workspace),
      m_list(described(new QListWidget, tr("Scenes"), tr("In the order in which they are shown"))),
      m_form(new SceneForm), m_preview(new ScenePreview)
{
    setWindowTitle(tr("Write a Lesson"));
    QToolButton *begin = flatButton(tr("Present"), tr("Go through the lesson on the stage"), ButtonRole::Primary);
    QToolButton *close = flatButton(tr("Close"), tr("The lesson stays in the project"));
    auto *footer = new QHBoxLayout;
    footer->addWidget(plainLabel(tr("It is saved with the project, in its Notes. File ▸ Export hands it out.")), 1);
    footer->addWidget(close);
    footer->addWidget(begin);

    auto *grid = new QGridLayout(this);
    grid->setHorizontalSpacing(2 * theme::Gap);
    grid->addWidget(makeCaveat(), 0, 0, 1, 2);
    grid->addLayout(makeSceneList(), 1, 0);
    grid->addWidget(m_form, 2, 0, 2, 1);
    grid->addWidget(m_preview, 1, 1, 2, 1);
    QLabel *doubt = plainLabel();
    grid->addWidget(doubt, 3, 1);
    grid->addLayout(footer, 4, 0, 1, 2);
    grid->setRowStretch(2, 1);
    grid->setColumnStretch(0, 2);
    grid->setColumnStretch(1, 3);
    resize(QSize(1160, 660).boundedTo(screen()->availableSize()));

    m_pause.setSingleShot(true);
    m_pause.setInterval(250);
    connect(&m_pause, &QTimer::timeout, this, &LessonEditor::showPreview);
    connect(m_form, &SceneForm::edited, this, &LessonEditor::writeScene);
    connect(m_form, &SceneForm::keyInUseChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(m_list, &QListWidget::currentRowChanged, this, &LessonEditor::showScene);
    connect(close, &QToolButton::clicked, this, &QDialog::accept);
    connect(begin, &QToolButton::clicked, this, &LessonEditor::present);
    connect(m_form, &SceneForm::keyInUseChanged, &bench.document, &Document::endGesture);
    connect(m_preview, &ScenePreview::doubted, doubt,
            [doubt](const QString &words) { setPlainText(doubt, words, true); });
    addAction(tr("Undo"), QKeySequence::Undo, &bench.document.undoStack(), &QUndoStack::undo);
    addAction(tr("Save"), QKeySequence::Save, this, &LessonEditor::savingRequested);
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (isVisible() && (notes() != m_knownNotes || changes.problem() || changes.solver))
            listScenes(m_list->currentRow());
    });
}

QLayout *LessonEditor::makeSceneList()
{
    auto *grid = new QGridLayout;
    m_list->setFixedHeight(4 * fontMetrics().lineSpacing() + 12);
    grid->addWidget(m_list, 1, 0, 1, 5);
    grid->setColumnStretch(1, 1);
    QToolButton *add =
        flatButton(tr("Add a Scene…"), tr("A picture of the window, with its step, its pair and its sliders"),
                   ButtonRole::Primary);
    grid->addWidget(add, 0, 0);
    connect(add, &QToolButton::clicked, this, [this, add] { offerViews(add->mapToGlobal(add->rect().bottomLeft())); });
    const auto addButton = [&](int column, const QString &text, const QString &toolTip,
                               const std::function<void()> &act) {
        QToolButton *button = flatButton(text, toolTip);
        grid->addWidget(button, 0, column);
        connect(button, &QToolButton::clicked, this, act);
        button->setEnabled(false);
        connect(m_list, &QListWidget::currentRowChanged, button, [button](int row) { button->setEnabled(row >= 0); });
    };
    addButton(2, tr("Earlier"), tr("Move this scene up"), [this] { moveScene(-1); });
    addButton(3, tr("Later"), tr("Move this scene down"), [this] { moveScene(1); });
    addButton(4, tr("Remove"), tr("Ctrl+Z brings it back"), [this] {
        const int row = m_list->currentRow();
        editNotes(tr("Remove Scene"), withSceneReplaced(notes(), writtenScenesOf(notes())[row], {}), row);
        m_list->setFocus(); // a field would take Ctrl+Z for itself
    });
    return grid;
}

QWidget *LessonEditor::makeCaveat()
{
    QToolButton *accept = flatButton(tr("The Lesson Still Fits"), tr("Take the problem as it is now for the original"));
    auto *row = new QHBoxLayout(new QWidget);
    row->setContentsMargins({});
    row->addWidget(plainLabel(tr("The problem was edited after these scenes were written, and they will say so.")), 1);
    row->addWidget(accept);
    const auto decide = [this, caveat = row->parentWidget()] {
        caveat->setVisible(hasScenes(notes()) && isEditedSinceItsLesson(m_bench.document.project()));
    };
    connect(accept, &QToolButton::clicked, this,
            [this] { m_bench.document.edit(tr("Edit Lesson"), acceptLessonAsItIs); });
    connect(&m_bench.document, &Document::changed, this, decide);
    row->parentWidget()->setParent(this);
    decide();
    return row->parentWidget();
}

QString LessonEditor::notes() const
{
    return toQt(m_bench.document.project().notes);
}

void LessonEditor::editNotes(const QString &label, const QString &notes, int row)
{
    m_bench.document.edit(label, [&](Project &project) { project.notes = notes.toStdString(); });
    listScenes(row);
}

void LessonEditor::offerViews(const QPoint &globalPoint)
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("From the window, with its step and its sliders:"))->setEnabled(false);
    for (const WrittenScene &scene : scenesOfView(m_workspace, m_bench)) {
        menu->addAction(scene.title, this, [this, scene] {
            editNotes(tr("Add Scene"), (notes().trimmed().isEmpty() ? QString() : notes() + '\n') + scene.text(),
                      m_list->count());
            m_form->beginCaption();
        });
    }
    menu->popup(globalPoint);
}

void LessonEditor::moveScene(int direction)
{
    const std::vector<WrittenScene> scenes = writtenScenesOf(notes());
    const int row = m_list->currentRow() + direction;
    if (row < 0 || row >= std::ssize(scenes))
        return;
    const WrittenScene &first = scenes[std::min(row, row - direction)];
    const WrittenScene &second = scenes[std::max(row, row - direction)];
    editNotes(tr("Move Scene"),
              withSceneReplaced(withSceneReplaced(notes(), second, first.text()), first, second.text()), row);
}

void LessonEditor::writeScene()
{
    m_knownNotes = withSceneReplaced(notes(), writtenScenesOf(notes())[m_list->currentRow()], m_form->scene().text());
    m_bench.document.edit(
        tr("Edit Lesson"), [this](Project &project) { project.notes = m_knownNotes.toStdString(); },
        Document::Merge::WithinGesture);
    m_list->currentItem()->setText(m_form->scene().title);
    m_pause.start();
}

void LessonEditor::listScenes(int row)
{
    m_knownNotes = notes();
    m_list->setCurrentRow(-1);
    m_list->clear();
    for (const WrittenScene &scene : writtenScenesOf(m_knownNotes))
        m_list->addItem(scene.title);
    m_list->setCurrentRow(std::min(std::max(row, 0), m_list->count() - 1));
    showScene();
}

void LessonEditor::showScene()
{
    const int row = m_list->currentRow();
    m_bench.document.endGesture();
    m_form->setEnabled(row >= 0);
    m_form->setScene(row < 0 ? WrittenScene() : writtenScenesOf(notes())[row], m_bench.document.project());
    m_pause.start();
}

/// Of this scene alone, so that a fault in another does not hide it. A question needs the picture before.
void LessonEditor::showPreview()
{
    const int row = m_list->currentRow();
    m_form->showError(nullptr);
    if (row < 0) {
        m_preview->explain(tr("Arrange the window as you want it seen, and press Add a Scene.\nYou can close this in "
                              "between, and Ctrl+Shift+L brings it back."));
        return;
    }
    const std::vector<WrittenScene> scenes = writtenScenesOf(notes());
    Project project = m_bench.document.project();
    WrittenScene before = row > 0 ? scenes[row - 1] : WrittenScene();
    before.remove(QStringList{"", "ask", "goal"} + partsOfExercise());
    try {
        scenesOf(before.text());
    } catch (const LessonError &) {
        before = {};
    }
    project.notes = (introductionOf('\n' + notes()) + '\n' + before.text() + scenes[row].text()).toStdString();
    try {
        m_preview->present(project, m_form->keyInUse());
    } catch (const LessonError &error) {
        m_form->showError(&error);
        m_preview->explain(error.cause());
    } catch (const InputError &error) {
        m_preview->explain(error.what());
    }
}

void LessonEditor::present()
{
    try {
        scenesFor(m_bench.document.project());
    } catch (const LessonError &error) {
        const std::vector<WrittenScene> scenes = writtenScenesOf(notes());
        listScenes(static_cast<int>(
            std::ranges::count_if(scenes, [&](const WrittenScene &scene) { return scene.end < error.lineNumber(); })));
        return;
    }
    accept();
    emit presentingRequested();
}

void LessonEditor::showEvent(QShowEvent *event)
{
    listScenes(m_list->currentRow());
    QDialog::showEvent(event);
}

void LessonEditor::hideEvent(QHideEvent * /*event*/)
{
    m_pause.stop();
    m_preview->explain({});
}

} // namespace lockstep
