#include "ui/widgets/InlineEditor.h"
#include "ui/widgets/Controls.h"

#include <QKeyEvent>

namespace lockstep {

InlineEditor::InlineEditor(QWidget *parent, const QPoint &centre, const QString &text,
                           std::function<bool(const QString &)> commit)
    : QLineEdit(text, parent), m_commit(std::move(commit))
{
    describe(this, tr("New value"), tr("Enter keeps it, and Escape gives up"));
    setAlignment(Qt::AlignCenter);
    resize(
        std::min(std::max(fontMetrics().horizontalAdvance(text + "MM"), 5 * fontMetrics().height()), parent->width()),
        sizeHint().height());
    move(std::clamp(centre.x() - width() / 2, 0, parent->width() - width()),
         std::clamp(centre.y() - height() / 2, 0, std::max(parent->height() - height(), 0)));
    selectAll();
    show();
    setFocus();
}

void InlineEditor::closeAllIn(const QWidget *parent)
{
    for (InlineEditor *editor : parent->findChildren<InlineEditor *>())
        editor->finish();
}

void InlineEditor::keyPressEvent(QKeyEvent *event)
{
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape || (isEnter && commit()))
        finish();
    else if (isEnter)
        selectAll();
    else
        QLineEdit::keyPressEvent(event);
    event->accept();
}

void InlineEditor::focusOutEvent(QFocusEvent *event)
{
    QLineEdit::focusOutEvent(event);
    if (m_isFinished || event->reason() == Qt::PopupFocusReason || event->reason() == Qt::ActiveWindowFocusReason)
        return;
    commit();
    finish();
}

bool InlineEditor::commit()
{
    return !isModified() || m_commit(text());
}

void InlineEditor::finish()
{
    m_isFinished = true;
    if (hasFocus())
        parentWidget()->setFocus();
    hide();
    deleteLater();
}

} // namespace lockstep
