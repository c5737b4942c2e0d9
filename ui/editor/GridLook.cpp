#include "ui/editor/GridLook.h"

#include "ui/style/Theme.h"

#include <QAbstractButton>
#include <QPainter>

namespace lockstep {
namespace {

constexpr int GridNameGap = 6;

QFont fontOfHeader(const QHeaderView &header)
{
    return theme::font(theme::Type::Caption, header.font());
}

} // namespace

void hideCorner(QTableView &table)
{
    table.setCornerButtonEnabled(false);
    auto *const cover = new QWidget(table.findChild<QAbstractButton *>());
    cover->setBackgroundRole(QPalette::Base);
    cover->setAutoFillBackground(true);
    cover->resize(1000, 1000);
}

void GridCellDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const QRectF tile = QRectF(option.rect).adjusted(1, 1, -1, -1);
    QString text = index.data().toString();
    if (option.fontMetrics.horizontalAdvance(text) + 4 > tile.width())
        text = text.startsWith("0.")                     ? text.sliced(1)
            : text.contains("e−") && !text.contains(' ') ? "≈0"
                                                         : text.section(' ', 0, 0);
    const auto colourOf = [&](int role, const QColor &usual) {
        const QVariant colour = index.data(role);
        return colour.isValid() ? colour.value<QColor>() : usual;
    };
    const QColor background = colourOf(Qt::BackgroundRole, theme::paper());
    const bool isSelected =
        option.state.testFlag(QStyle::State_Selected) && option.state.testFlag(QStyle::State_Active);
    painter->fillRect(option.rect, theme::paper()); // over the style's own mark of a selection
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(Qt::NoPen);
    painter->setBrush(isSelected ? theme::blend(background, theme::pairColour(), 0.22) : background);
    painter->drawRoundedRect(tile, 3, 3);
    painter->setFont(option.font);
    painter->setPen(colourOf(Qt::ForegroundRole, theme::ink()));
    painter->drawText(tile, Qt::AlignCenter | Qt::TextDontClip,
                      option.fontMetrics.elidedText(text, Qt::ElideRight, option.rect.width()));
    if (option.state.testFlag(QStyle::State_HasFocus))
        drawOutline(*painter, option.rect, theme::pairColour());
    painter->restore();
}

void GridCellDelegate::drawOutline(QPainter &painter, const QRect &cell, const QColor &colour)
{
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.5));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(cell).adjusted(1, 1, -1, -1), 3, 3);
}

GridHeader::GridHeader(Qt::Orientation orientation, QWidget *parent) : QHeaderView(orientation, parent)
{
    setSectionsClickable(true);
    setSectionResizeMode(Fixed);
    setMinimumSectionSize(8);
    setHighlightSections(false); // finding the selected sections is slow on a large table
}

QString GridHeader::shownName(int section) const
{
    const int room = orientation() == Qt::Horizontal ? sectionSize(section) - 3 : width() - GridNameGap;
    return QFontMetrics(fontOfHeader(*this))
        .elidedText(model()->headerData(section, orientation()).toString(), Qt::ElideRight, room);
}

/// Qt shades what lies beyond the last section.
void GridHeader::paintEvent(QPaintEvent *event)
{
    QHeaderView::paintEvent(event);
    const int end = length() - offset();
    QPainter(viewport())
        .fillRect(rect().translated(orientation() == Qt::Horizontal ? QPoint(end, 0) : QPoint(0, end)), theme::paper());
}

void GridHeader::paintSection(QPainter *painter, const QRect &rect, int section) const
{
    const QVariant colour = model()->headerData(section, orientation(), Qt::ForegroundRole);
    const bool isAbove = orientation() == Qt::Horizontal;
    painter->fillRect(rect, theme::paper());
    painter->setFont(fontOfHeader(*this));
    painter->setPen(colour.isValid() ? theme::blend(theme::mutedInk(), colour.value<QColor>(), 0.7)
                                     : theme::mutedInk());
    painter->drawText(isAbove ? rect : rect.adjusted(0, 0, 1 - GridNameGap, 0),
                      isAbove ? Qt::AlignCenter : Qt::AlignRight | Qt::AlignVCenter, shownName(section));
}

QSize GridHeader::sectionSizeFromContents(int section) const
{
    const QFontMetrics metrics(fontOfHeader(*this));
    const int name = metrics.horizontalAdvance(model()->headerData(section, orientation()).toString());
    return {std::max(name + 2, metrics.height()) + GridNameGap, metrics.height() + 4};
}

} // namespace lockstep
