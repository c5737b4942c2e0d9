#include "ui/figures/Figure.h"

#include "core/base/Errors.h"
#include "ui/figures/FocusRing.h"
#include "ui/style/Theme.h"
#include "ui/style/Wrapping.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QPainter>
#include <QSettings>

namespace lockstep {

namespace {

constexpr auto HeadingKey = "figureHeadings";

bool wantsHeadings()
{
    return QSettings().value(HeadingKey, true).toBool();
}

/// Above the picture. Returns the bounds of both.
QRect drawHeading(QPainter &painter, const QStringList &lines, QRect bounds, QFont font)
{
    const int margin = QFontMetrics(font).height() / 2;
    const int wider = std::max(44 * margin - bounds.width(), 0) / 2;
    bounds.adjust(-wider, -margin, wider, 0);
    for (qsizetype index = lines.size() - 1; index >= 0; --index) {
        font.setBold(index == 0);
        const QFontMetrics metrics(font);
        const QString text = wrappedLines(lines[index], metrics, bounds.width() - 2 * margin).join('\n');
        QRect place(QPoint(bounds.left() + margin, 0), metrics.size(0, text));
        place.moveBottom(bounds.top() - 2);
        painter.setFont(font);
        painter.setPen(index == 0 ? theme::ink() : theme::mutedInk());
        painter.drawText(place, Qt::TextDontClip, text);
        bounds.setTop(place.top());
    }
    return bounds.adjusted(0, -margin, 0, 0);
}

} // namespace

Figure::Figure(QWidget *parent) : QWidget(parent)
{
    setFocusPolicy(Qt::TabFocus);
    new FocusRing(this);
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
    if (m_heading && wantsHeadings())
        snapshot.bounds = drawHeading(painter, m_heading(), snapshot.bounds, font());
    painter.end();
    resize(shownSize);
    return snapshot;
}

void Figure::addExportActions(QMenu *menu)
{
    if (m_heading) {
        QAction *const heading = menu->addAction(tr("Include the &Heading"));
        heading->setCheckable(true);
        heading->setChecked(wantsHeadings());
        connect(heading, &QAction::toggled, this, [](bool isWanted) { QSettings().setValue(HeadingKey, isWanted); });
    }
    menu->addAction(tr("&Copy Figure"), this, &Figure::copy)->setEnabled(!isBlank());
    for (const QString extension : {"png", "svg", "pdf"})
        menu->addAction(tr("Export as %1…").arg(extension.toUpper()), this, [this, extension] { save(extension); })
            ->setEnabled(!isBlank());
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
