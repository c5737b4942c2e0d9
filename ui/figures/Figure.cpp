#include "ui/figures/Figure.h"

#include "core/base/Errors.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QPainter>

namespace lockstep {

namespace {

class FocusRing final : public QWidget {
public:
    using QWidget::QWidget;

protected:
    void paintEvent(QPaintEvent * /*event*/) override
    {
        QPainter painter(this);
        painter.setPen(QPen(theme::pairColour(), 2));
        painter.drawRect(rect().adjusted(1, 1, -1, -1));
    }
};

/// Above the picture. Returns the bounds of both.
QRect drawHeading(QPainter &painter, const QStringList &lines, QRect bounds, QFont font)
{
    const int margin = QFontMetrics(font).height() / 2;
    bounds.setWidth(std::max(bounds.width(), 44 * margin));
    for (qsizetype index = lines.size() - 1; index >= 0; --index) {
        font.setBold(index == 0);
        QRect place =
            QFontMetrics(font).boundingRect(bounds.adjusted(margin, 0, -margin, 0), Qt::TextWordWrap, lines[index]);
        place.setWidth(bounds.width() - 2 * margin);
        place.moveBottom(bounds.top() - 2);
        painter.setFont(font);
        painter.setPen(index == 0 ? theme::ink() : theme::mutedInk());
        painter.drawText(place, Qt::TextWordWrap, lines[index]);
        bounds.setTop(place.top());
    }
    return bounds.adjusted(0, -margin, 0, 0);
}

} // namespace

Figure::Figure(QWidget *parent) : QWidget(parent), m_focusRing(new FocusRing(this))
{
    setFocusPolicy(Qt::TabFocus);
    m_focusRing->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_focusRing->hide();
}

Snapshot Figure::snapshot(QSize size)
{
    const PaperTheme paper;
    const QSize shownSize = this->size();
    resize(size.isValid() ? size : shownSize.expandedTo(leastExportSize() * fontMetrics().height()));
    Snapshot snapshot;
    QPainter painter(&snapshot.picture);
    painter.setFont(font());
    snapshot.bounds = drawForExport(painter);
    if (m_heading)
        snapshot.bounds = drawHeading(painter, m_heading(), snapshot.bounds, font());
    painter.end();
    resize(shownSize);
    return snapshot;
}

void Figure::addExportActions(QMenu *menu)
{
    menu->addAction(tr("&Copy Figure"), this, &Figure::copy)->setEnabled(!isBlank());
    for (const QString extension : {"png", "svg", "pdf"})
        menu->addAction(tr("Export as %1…").arg(extension.toUpper()), this, [this, extension] { save(extension); })
            ->setEnabled(!isBlank());
}

bool Figure::event(QEvent *event)
{
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut) {
        const Qt::FocusReason reason = static_cast<QFocusEvent *>(event)->reason();
        m_focusRing->setVisible(event->type() == QEvent::FocusIn
                                && (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason));
        m_focusRing->raise();
    } else if (event->type() == QEvent::Resize) {
        m_focusRing->setGeometry(rect());
    }
    return QWidget::event(event);
}

void Figure::contextMenuEvent(QContextMenuEvent *event)
{
    showMenu(event->globalPos());
}

void Figure::showMenu(const QPoint &globalPoint)
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    emit menuOpening(menu);
    addExportActions(menu);
    menu->popup(globalPoint);
}

void Figure::keyPressEvent(QKeyEvent *event)
{
    if (event->matches(QKeySequence::Copy))
        copy();
    else
        QWidget::keyPressEvent(event);
}

void Figure::copy()
{
    if (!isBlank())
        QApplication::clipboard()->setMimeData(mimeDataOf(snapshot()));
}

void Figure::save(const QString &extension)
{
    if (isBlank())
        return;
    const Snapshot shown = snapshot(); // a run may go on behind the dialog
    const QString path =
        askWhereToSave(window(), tr("Export the Figure"), accessibleName().toLower().replace(' ', '-'), {extension});
    if (path.isEmpty())
        return;
    try {
        saveSnapshot(shown, path);
        say({Message::Kind::Success, tr("Exported to %1.").arg(path)});
    } catch (const InputError &error) {
        say({Message::Kind::Error, error.what()});
    }
}

/// In the nearest window that has a banner.
void Figure::say(const Message &message) const
{
    for (const QWidget *holder = parentWidget(); holder; holder = holder->parentWidget()) {
        if (auto *banner = holder->findChild<Banner *>()) {
            banner->present(message);
            return;
        }
    }
}

} // namespace lockstep
