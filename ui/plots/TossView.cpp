#include "ui/plots/TossView.h"

#include "core/base/Random.h"
#include "ui/style/FlatStyle.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QPainter>
#include <cmath>
#include <numbers>

namespace lockstep {

namespace {

constexpr int FirstTosses = 20; ///< They have been made before the picture is seen.
constexpr int MostTosses = 2000;
constexpr int FrameMilliseconds = 40;
constexpr double SecondsPerToss = 1.6;
constexpr double ShareOfFall = 0.35; ///< Of a toss's time. For the rest, its outcome lies still to be read.

/// Alternate outcomes are dark and pale.
QColor fillOf(int chain, std::ptrdiff_t outcome)
{
    return theme::blend(theme::paper(), theme::colourOf(Sides[chain]), outcome % 2 == 0 ? 1 : 0.25);
}

} // namespace

TossView::TossView() : m_time(FirstTosses + ShareOfFall)
{
    describe(this, tr("Tosses"), tr("A random number falls on each bar, and picks that chain's move"));
    Random random(1);
    m_numbers.resize(std::size_t{2} * MostTosses);
    std::ranges::generate(m_numbers, [&] { return random.uniform(); });
    m_frames.setInterval(FrameMilliseconds);
    connect(&m_frames, &QTimer::timeout, this, [this] {
        m_time += FrameMilliseconds / 1000.0 / SecondsPerToss;
        m_time = m_time < MostTosses ? m_time : FirstTosses;
        update();
    });
}

void TossView::present(std::array<Bar, 2> bars, bool sharesNumber)
{
    m_bars = std::move(bars);
    m_sharesNumber = sharesNumber;
    update();
}

double TossView::numberOf(int toss, int chain) const
{
    return m_numbers[2 * toss + (m_sharesNumber ? 0 : chain)];
}

const QString &TossView::outcomeAt(int chain, double number) const
{
    for (const Outcome &outcome : m_bars[chain]) {
        number -= outcome.chance;
        if (number < 0)
            return outcome.name;
    }
    return m_bars[chain].back().name;
}

int TossView::differingCount() const
{
    int count = 0;
    for (int toss = 0; toss < tossCount(); ++toss)
        count += differ(toss) ? 1 : 0;
    return count;
}

void TossView::drawBar(QPainter &painter, const QRectF &place, int chain) const
{
    double left = place.left();
    for (const Outcome &outcome : m_bars[chain]) {
        const QRectF piece(left, place.top(), outcome.chance * place.width(), place.height());
        const QColor fill = fillOf(chain, &outcome - m_bars[chain].data());
        left = piece.right();
        painter.fillRect(piece.adjusted(0, 0, -std::min(2.0, piece.width()), 0), fill);
        painter.setPen(theme::inkOn(fill));
        for (const QString &label : {outcome.name + "  " + shownNumber(outcome.chance, 3), outcome.name}) {
            if (painter.fontMetrics().horizontalAdvance(label) + 6 < piece.width()) {
                painter.drawText(piece, Qt::AlignCenter, label);
                break;
            }
        }
    }
}

/// Between the bars, where one number gives them different outcomes.
void TossView::drawDifferences(QPainter &painter, const QRectF &place) const
{
    std::vector<double> cuts{0};
    for (const Bar &bar : m_bars)
        for (double sum = 0; const Outcome &outcome : bar)
            cuts.push_back(sum += outcome.chance);
    std::ranges::sort(cuts);
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        const double middle = (cuts[k - 1] + cuts[k]) / 2;
        if (outcomeAt(0, middle) == outcomeAt(1, middle))
            continue;
        const QRectF stretch(place.left() + cuts[k - 1] * place.width(), place.top(),
                             (cuts[k] - cuts[k - 1]) * place.width(), place.height());
        painter.fillRect(stretch, theme::faded(theme::bad(), 0.18));
        painter.setPen(theme::bad());
        if (painter.fontMetrics().horizontalAdvance(tr("differ")) < stretch.width())
            painter.drawText(stretch, Qt::AlignCenter, tr("differ"));
    }
}

/// `turn` is its width as it spins, from −1 to 1.
void TossView::drawCoin(QPainter &painter, const QPointF &centre, double radius, int toss, int chain, double turn) const
{
    const QString &name = outcomeAt(chain, numberOf(toss, chain));
    const QColor fill = fillOf(chain, std::ranges::find(m_bars[chain], name, &Outcome::name) - m_bars[chain].begin());
    painter.setPen(QPen(theme::colourOf(Sides[chain]), 1.5));
    painter.setBrush(turn < 1 ? fillOf(chain, turn < 0 ? 1 : 0) : fill);
    painter.drawEllipse(centre, radius * std::abs(turn), radius);
    QFont letter = font();
    letter.setPixelSize(std::max(qRound(1.1 * radius), 1));
    letter.setBold(true);
    painter.setFont(letter);
    painter.setPen(theme::inkOn(fill));
    if (turn == 1)
        painter.drawText(QRectF(centre, centre), Qt::AlignCenter | Qt::TextDontClip, name.left(1));
    painter.setFont(font());
}

/// The last tosses, each as a column of two coins.
void TossView::drawHistory(QPainter &painter, const QRectF &place) const
{
    const double pitch = place.height() / 2;
    const int count = std::min(static_cast<int>(place.width() / pitch), tossCount());
    for (int column = 0; column < count; ++column) {
        const int toss = tossCount() - count + column;
        const QRectF cell(place.left() + column * pitch, place.top(), pitch, place.height());
        if (differ(toss))
            drawRounded(painter, cell.adjusted(1, -2, -1, 2), theme::faded(theme::bad(), 0.18));
        for (const int chain : {0, 1})
            drawCoin(painter, {cell.center().x(), cell.top() + (chain + 0.5) * pitch}, 0.38 * pitch, toss, chain);
    }
}

/// `fall` is how far the number of the present toss has come, from 0 to 1.
void TossView::draw(QPainter &painter, double fall) const
{
    const double line = fontMetrics().height();
    const double unit = std::min(height() / 13.5, 1.25 * line);
    const QRectF first(1.5 * line, 1.6 * unit, width() - 1.5 * line - 3.6 * unit, 2.2 * unit);
    const std::array bars{first, first.translated(0, 3.8 * unit)};
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(font());
    if (m_sharesNumber)
        drawDifferences(painter, QRectF(bars[0].bottomLeft(), bars[1].topRight()));
    for (const int chain : {0, 1}) {
        const QRectF &bar = bars[chain];
        drawBar(painter, bar, chain);
        painter.setPen(theme::colourOf(Sides[chain]));
        painter.drawText(QRectF(0, bar.top(), bar.left(), bar.height()), Qt::AlignVCenter, nameOf(Sides[chain]));
        drawCoin(painter, {width() - 1.6 * unit, bar.center().y()}, 1.4 * unit, tossCount(), chain,
                 fall < 1 ? 0.999 * std::cos(4 * std::numbers::pi * fall) : 1);
    }
    for (int chain = 0; chain < (m_sharesNumber ? 1 : 2); ++chain) {
        const double number = numberOf(tossCount(), chain);
        const QPointF top(first.left() + number * first.width(), bars[chain].top() - 0.3 * unit);
        const double length = bars[m_sharesNumber ? 1 : chain].bottom() + 0.2 * unit - top.y();
        painter.setPen(QPen(theme::ink(), 3, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(top, top + QPointF(0, fall * length));
        painter.drawText(QRectF(top, top), Qt::AlignHCenter | Qt::AlignBottom | Qt::TextDontClip,
                         QString::number(std::floor(100 * number) / 100, 'f', 2));
    }
    const QRectF history(first.left(), bars[1].bottom() + 2.6 * unit, width() - first.left(), 2.8 * unit);
    drawHistory(painter, history);
    painter.setPen(theme::mutedInk());
    painter.drawText(history.translated(0, -1.3 * line), Qt::AlignLeft,
                     tr("They have differed on %1 of %2 tosses").arg(differingCount()).arg(tossCount()));
}

QRect TossView::drawForExport(QPainter &painter)
{
    draw(painter, 1);
    return rect();
}

void TossView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    if (!isEmpty())
        draw(painter, std::min((m_time - tossCount()) / ShareOfFall, 1.0));
}

void TossView::showEvent(QShowEvent * /*event*/)
{
    if (!window()->testAttribute(Qt::WA_DontShowOnScreen)) // a handout is the same every time
        m_frames.start();
}

void TossView::hideEvent(QHideEvent * /*event*/)
{
    m_frames.stop();
}

} // namespace lockstep
