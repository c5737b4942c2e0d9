#include "ui/panels/LessonPanel.h"

#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/document/LessonText.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"
#include "ui/widgets/ViewSwitch.h"

#include <QMenu>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QStackedWidget>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace lockstep {
namespace {

/// Leaves Undo and Redo to the document, which has the notes' history with everything else.
class NotesEdit final : public QPlainTextEdit {
protected:
    bool event(QEvent *event) override
    {
        const auto *const key = event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent *>(event) : nullptr;
        return key && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))
            ? false
            : QPlainTextEdit::event(event);
    }
};

QString guideFor(const Project &project, bool isMusic)
{
    if (hasScenes(toQt(project.notes)))
        return LessonPanel::tr("This project has a lesson of its own. Press **Present** to take it, or choose **File ▸ "
                               "Write a Lesson** to change it.");
    const QString example = toQt(project.example);
    return isExample(example) ? introductionOf(lessonOf(example)) : generalLesson(isMusic);
}

} // namespace

LessonPanel::LessonPanel(Workbench &bench) : Panel(bench, "lesson", tr("Guide"))
{
    auto *lesson = new QTextBrowser;
    lesson->setFocusPolicy(Qt::TabFocus);
    describe(lesson, tr("Lesson"), tr("What to look for, and what to try"));
    lesson->document()->setIndentWidth(16);
    lesson->document()->setDocumentMargin(1);
    auto *notes = new NotesEdit;
    notes->setPlaceholderText(tr("Your notes are saved with the project. File ▸ Write a Lesson adds scenes to them."));
    notes->setUndoRedoEnabled(false);
    notes->setTabChangesFocus(true);
    describe(notes, tr("Notes"), tr("Plain text, saved with the project"));
    auto *pages = new QStackedWidget;
    for (QAbstractScrollArea *page : std::initializer_list<QAbstractScrollArea *>{lesson, notes}) {
        page->setFrameShape(QFrame::NoFrame);
        page->setMinimumSize(100, 40);
    }
    auto *lessonPage = new QVBoxLayout(new QWidget);
    lessonPage->setContentsMargins({});
    lessonPage->addWidget(makeCaveat());
    lessonPage->addWidget(lesson, 1);
    pages->addWidget(lessonPage->parentWidget());
    pages->addWidget(notes);
    setContent(pages);
    auto *pageSwitch =
        new ViewSwitch({{tr("Lesson"), tr("What this example shows")}, {tr("Notes"), tr("Your own notes")}});
    pageSwitch->menu()->addSeparator();
    QAction *begin = pageSwitch->menu()->addAction(tr("Take the Lesson"), this, &LessonPanel::lessonRequested);
    begin->setToolTip(tr("One idea at a time, in this window. Present fills the screen with it."));
    connect(&bench.timeline, &Timeline::changed, begin,
            [this, begin] { begin->setEnabled(m_bench.timeline.canSolve()); });
    pageSwitch->menu()->addAction(tr("Write a Lesson…"), this, &LessonPanel::writingRequested);
    addControl(pageSwitch);

    Document &document = bench.document;
    connect(pageSwitch, &ViewSwitch::switched, pages, &QStackedWidget::setCurrentIndex);

    connect(notes, &QPlainTextEdit::textChanged, this, [&document, notes] {
        document.edit(
            tr("Edit Notes"), [&](Project &project) { project.notes = notes->toPlainText().toStdString(); },
            Document::Merge::WithinGesture);
    });
    connect(&document, &Document::changed, this, [this, &document, lesson, notes, pageSwitch](const Changes &changes) {
        const Project &project = document.project();
        if (notes->toPlainText() != toQt(project.notes)) {
            const QSignalBlocker blocker(notes);
            notes->setPlainText(toQt(project.notes));
        }
        const bool hasLesson = hasScenes(toQt(project.notes));
        if (std::exchange(m_hasOwnLesson, hasLesson) != hasLesson || changes.isNewProject)
            lesson->setMarkdown(guideFor(project, m_bench.duets.isMusical()));
        if (changes.isNewProject) {
            setTitle(m_original ? toQt(m_original->title) : tr("Guide"));
            pageSwitch->setCurrent(project.notes.empty() || hasLesson ? 0 : 1); // a lesson's text has its answers
        }
    });
}

QWidget *LessonPanel::makeCaveat()
{
    auto *caveat = new TextLabel(2);
    caveat->setObjectName("caveat");
    caveat->setColour(theme::caution);
    caveat->setText(tr("Edited. This text is about the original example."));
    caveat->hide();
    connect(&m_bench.document, &Document::changed, this, [this, caveat](const Changes &changes) {
        const Project &project = m_bench.document.project();
        if (const QString example = toQt(project.example); changes.isNewProject)
            m_original = isExample(example) ? std::optional(loadExample(example)) : std::nullopt;
        caveat->setVisible(m_original && !hasScenes(toQt(project.notes)) && !isSameProblem(*m_original, project));
    });
    return caveat;
}

void LessonPanel::scrollLesson(int direction)
{
    QScrollBar *const bar = findChild<QTextBrowser *>()->verticalScrollBar();
    bar->setValue(bar->value() + direction * bar->pageStep() / 2);
}

} // namespace lockstep
