#include "ui/plots/PianoRoll.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

namespace lockstep {

namespace {

constexpr double NamesWidth = 6; // in lines of text, as is the next
constexpr double ShareWidth = 5.8;

QString titleOf(Consonance kind)
{
    const std::array titles{PianoRoll::tr("octave"), PianoRoll::tr("perfect"), PianoRoll::tr("imperfect"),
                            PianoRoll::tr("dissonant")};
    return titles[static_cast<int>(kind)];
}

const std::vector<int> &voiceOf(const Duet &duet, Side side)
{
    return side == Side::X ? duet.x : duet.y;
}

} // namespace

PianoRoll::PianoRoll()
{
    setMinimumSize(200, 90);
}

void PianoRoll::setDuets(std::shared_ptr<const DuetPair> duets, bool showsCoupled, const QString &coupledName)
{
    if (duets && duets != m_duets) {
        for (const Side side : Sides) {
            const auto [low, high] = std::ranges::minmax(voiceOf(duets->coupled, side));
            const auto [otherLow, otherHigh] = std::ranges::minmax(voiceOf(duets->independent, side));
            m_ranges[static_cast<int>(side)] = {std::min(low, otherLow) - 1, std::max(high, otherHigh) + 1};
        }
        m_first = m_first < duets->coupled.length() ? m_first : 0;
    }
    m_duets = std::move(duets);
    m_showsCoupled = showsCoupled;
    m_coupledName = coupledName;
    update();
}

void PianoRoll::setCursorAt(double position)
{
    if (std::exchange(m_cursor, position) != position && (position < m_first || position >= m_first + visibleCount()))
        m_first = static_cast<int>(position);
    update();
}

QRectF PianoRoll::rollRect() const
{
    const double line = fontMetrics().height();
    return QRectF(rect()).adjusted(2.8 * line, 2, -(NamesWidth + 2 * ShareWidth + 0.8) * line, -2);
}

double PianoRoll::stepWidth() const
{
    return std::round(0.7 * fontMetrics().height());
}

int PianoRoll::visibleCount() const
{
    return std::max(static_cast<int>(rollRect().width() / stepWidth()), 1);
}

int PianoRoll::stepAt(const QPointF &point) const
{
    const int step = m_first + static_cast<int>((point.x() - rollRect().left()) / stepWidth());
    return m_duets && rollRect().contains(point) && step < shown().length() ? step : -1;
}

bool PianoRoll::event(QEvent *event)
{
    const auto *const help = event->type() == QEvent::ToolTip ? static_cast<QHelpEvent *>(event) : nullptr;
    const int step = help ? stepAt(help->pos()) : -1;
    if (step < 0)
        return Figure::event(event);
    const int x = shown().x[step];
    const int y = shown().y[step];
    QToolTip::showText(
        help->globalPos(),
        tr("Step %1: %2 with %3, %4")
            .arg(QString::number(step), m_duets->nameOfNote(x), m_duets->nameOfNote(y), titleOf(consonanceOf(x, y))),
        this);
    return true;
}

void PianoRoll::paintEvent(QPaintEvent * /*event*/)
{
    if (!m_duets)
        return;
    QPainter painter(this);
    drawForExport(painter);
    if (const double offset = m_cursor - m_first; offset >= 0 && offset <= visibleCount())
        painter.fillRect(QRectF(rollRect().left() + offset * stepWidth() - 1, 0, 2, height()), theme::ink());
}

QRect PianoRoll::drawForExport(QPainter &painter)
{
    for (const Side side : Sides)
        paintVoice(painter, side);
    paintShares(painter);
    return rect();
}

void PianoRoll::paintVoice(QPainter &painter, Side side) const
{
    const double line = fontMetrics().height();
    QRectF lane = rollRect();
    lane.setSize({visibleCount() * stepWidth(), lane.height() / 2 - 2});
    lane.translate(0, side == Side::X ? 0 : lane.height() + 4);
    const auto [low, high] = m_ranges[static_cast<int>(side)];
    const double thickness = std::clamp(lane.height() / (high - low), 5.0, stepWidth());
    const auto levelOf = [&, bottom = low, span = high - low](int note) {
        return std::round(lane.bottom() - thickness / 2 - (lane.height() - thickness) * (note - bottom) / span);
    };

    painter.fillRect(lane, theme::blend(theme::paper(), theme::colourOf(side), 0.07));
    painter.setPen(theme::colourOf(side));
    painter.drawText(QRectF(0, lane.top(), line, lane.height()), Qt::AlignVCenter, nameOf(side));
    const int stride = lane.height() / (high - low) * 12 < line ? 24 : 12;
    for (int note = (low + stride) / stride * stride; note <= std::min(high, 127); note += stride) {
        painter.fillRect(QRectF(lane.left(), levelOf(note), lane.width(), 1), theme::rule());
        painter.setPen(theme::mutedInk());
        painter.drawText(
            QRectF(0, std::clamp(levelOf(note) - line / 2, lane.top(), std::max(lane.bottom() - line, lane.top())),
                   lane.left() - 3, line),
            Qt::AlignRight, m_duets->nameOfNote(note));
    }
    const Duet &duet = shown();
    for (int step = m_first; step < std::min(m_first + visibleCount(), duet.length()); ++step)
        painter.fillRect(QRectF(lane.left() + (step - m_first) * stepWidth(),
                                levelOf(voiceOf(duet, side)[step]) - thickness / 2, stepWidth() - 1, thickness),
                         theme::colourOf(consonanceOf(duet.x[step], duet.y[step])));
}

void PianoRoll::paintShares(QPainter &painter) const
{
    const double line = fontMetrics().height();
    const double rowHeight = std::min(height() / (ConsonanceCount + 1.0), 1.7 * line);
    const double left = width() - (NamesWidth + 2 * ShareWidth) * line;
    const double top = (height() - rowHeight * (ConsonanceCount + 1)) / 2;
    for (int kind = 0; kind < ConsonanceCount; ++kind) {
        const QRectF row(left, top + (kind + 1) * rowHeight, NamesWidth * line, rowHeight);
        painter.fillRect(QRectF(left, row.center().y() - 0.35 * line, 0.7 * line, 0.7 * line),
                         theme::colourOf(static_cast<Consonance>(kind)));
        painter.setPen(theme::ink());
        painter.drawText(row.adjusted(1.1 * line, 0, 0, 0), Qt::AlignVCenter, titleOf(static_cast<Consonance>(kind)));
    }
    for (const bool isCoupled : {false, true}) {
        QRectF cell(left + (NamesWidth + (isCoupled ? ShareWidth : 0)) * line, top, ShareWidth * line - 4, rowHeight);
        painter.setPen(isCoupled == m_showsCoupled ? theme::ink() : theme::mutedInk());
        painter.drawText(cell, Qt::AlignCenter | Qt::TextDontClip, isCoupled ? m_coupledName : tr("Independent"));
        if (isCoupled == m_showsCoupled)
            painter.fillRect(QRectF(cell.left(), cell.bottom() - 3, cell.width(), 2), theme::pairColour());
        for (int kind = 0; kind < ConsonanceCount; ++kind) {
            cell.translate(0, rowHeight);
            const double share = (isCoupled ? m_duets->coupled : m_duets->independent).shares[kind];
            const QRectF bar = cell.adjusted(0, 2, 0, -2);
            painter.fillRect(bar, theme::blend(theme::paper(), theme::ink(), 0.05));
            painter.fillRect(bar.adjusted(0, 0, (share - 1) * bar.width(), 0),
                             theme::blend(theme::paper(), theme::colourOf(static_cast<Consonance>(kind)), 0.55));
            painter.drawText(cell.adjusted(0, 0, -3, 0), Qt::AlignRight | Qt::AlignVCenter,
                             tr("%1%").arg(100 * share, 0, 'f', 1));
        }
    }
}

void PianoRoll::mousePressEvent(QMouseEvent *event)
{
    if (const int step = stepAt(event->position()); step >= 0 && event->button() == Qt::LeftButton)
        emit chosen(step);
}

void PianoRoll::wheelEvent(QWheelEvent *event)
{
    constexpr int AnglePerStep = 15;
    if (m_duets)
        m_first = std::max(std::min(m_first - (event->angleDelta().x() + event->angleDelta().y()) / AnglePerStep,
                                    shown().length() - visibleCount()),
                           0);
    update();
}

} // namespace lockstep
