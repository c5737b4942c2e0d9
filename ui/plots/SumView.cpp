#include "ui/plots/SumView.h"

#include "ui/plots/Marks.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QMouseEvent>
#include <QPainter>

namespace lockstep {
namespace {

constexpr double LeastRowPitch = 1.2; // in lines

/// With as many decimals as give the largest of a sum four digits, so that the points stand in a column.
QString figureInColumn(double value, double largest)
{
    if (!std::isfinite(value) || largest >= 1e7 || (largest > 0 && largest < 1e-3))
        return shownNumber(value, 3);
    const int decimals = largest > 0 ? std::clamp(3 - static_cast<int>(std::floor(std::log10(largest))), 0, 5) : 0;
    const QString digits = QString::number(std::abs(value), 'f', decimals);
    return value < 0 && digits.toDouble() > 0 ? u'−' + digits : digits;
}

} // namespace

SumView::SumView()
{
    setMouseTracking(true);
}

void SumView::setSum(CutPlan plan, std::vector<SumLine> lines)
{
    m_plan = std::move(plan);
    m_lines = std::move(lines);
    QStringList words;
    for (const SumLine &line : m_lines)
        words << QString("%1: %2.").arg(line.label, shownNumber(line.value));
    setAccessibleDescription(words.join(' '));
    update();
}

void SumView::setLit(CellIndex cell)
{
    if (std::exchange(m_lit, cell) != cell)
        update();
}

double SumView::lineHeight() const
{
    return QFontMetricsF(theme::font(theme::Type::Caption, font())).height();
}

QSize SumView::sizeHint() const
{
    return {qRound(18.5 * lineHeight()), qRound(7.5 * LeastRowPitch * lineHeight())};
}

std::vector<SumView::Term> SumView::terms() const
{
    std::vector<Term> all;
    for (int row = 0; row < m_plan.before.rows(); ++row)
        for (int column = 0; column < m_plan.before.columns(); ++column)
            if (const double mass = m_plan.before(row, column); mass > 0)
                all.push_back({{row, column}, 1, mass, mass * m_plan.heights(row, column)});
    const auto room = std::max<std::ptrdiff_t>(
        static_cast<int>((height() - 2) / (LeastRowPitch * lineHeight())) - 1 - std::ssize(m_lines), 1);
    if (std::ssize(all) <= room)
        return all;
    std::ranges::stable_sort(all, std::greater(), &Term::mass);
    Term rest{{}, 0, 0, 0};
    for (; std::ssize(all) >= room; all.pop_back())
        rest = {{}, rest.count + 1, rest.mass + all.back().mass, rest.product + all.back().product};
    std::ranges::sort(all, {}, [](const Term &term) { return std::pair(term.cell.row, term.cell.column); });
    all.push_back(rest);
    return all;
}

QRectF SumView::rowAt(int row) const
{
    const auto count = static_cast<double>(1 + terms().size() + m_lines.size());
    const double pitch = std::min((height() - 2) / count, 1.9 * lineHeight());
    return {lineHeight() / 4, row * pitch, width() - lineHeight() / 2, pitch};
}

void SumView::drawMoves(QPainter &painter, const QRectF &place, const Term &term) const
{
    if (term.cell.row < 0) {
        writeName(painter, place, tr("%1 others").arg(term.count), theme::mutedInk(), Qt::AlignLeft);
        return;
    }
    const double inset = std::max((place.height() - 1.3 * lineHeight()) / 2, 1.0);
    QRectF tile(place.left(), place.top() + inset, place.width() / 2 - 2, place.height() - 2 * inset);
    for (const auto &[moves, move] : {std::pair(&m_plan.x, term.cell.row), std::pair(&m_plan.y, term.cell.column)}) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(moves->colours[move]);
        painter.drawRoundedRect(tile, 2.5, 2.5);
        writeName(painter, tile, moves->names[move], theme::inkOn(moves->colours[move]));
        tile.translate(place.width() / 2, 0);
    }
}

void SumView::draw(QPainter &painter, CellIndex lit) const
{
    const std::vector<Term> shown = terms();
    double largest = 0;
    const auto cover = [&largest](double value) {
        largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
    };
    for (const Term &term : shown)
        cover(term.cell.row < 0 ? term.product : m_plan.heights(term.cell.row, term.cell.column));
    for (const SumLine &line : m_lines)
        cover(line.value);

    QFont type = theme::font(theme::Type::Caption, font());
    painter.setFont(type);
    painter.setRenderHint(QPainter::Antialiasing);
    const double sign = lineHeight();
    const double number = QFontMetricsF(type).horizontalAdvance(figureInColumn(-largest, largest)) + sign / 3;
    QRectF row = rowAt(0);
    const double movesWidth = std::min(row.width() - 2 * (number + sign) - 3.2 * sign, 9 * lineHeight());
    // Columns are counted from the right: the product, the height, the probability.
    const auto write = [&](double column, const QString &text, const QColor &colour) {
        writeLabel(painter, row.adjusted(0, 0, -column * (number + sign), 0), Qt::AlignRight, text, colour);
    };
    const double signShare = (number + sign / 8) / (number + sign);
    for (const Side side : Sides)
        writeLabel(painter, {row.left() + static_cast<int>(side) * movesWidth / 2, 0, movesWidth / 2 - 2, row.height()},
                   Qt::AlignHCenter, nameOf(side), theme::colourOf(side));
    write(2, tr("prob."), theme::mutedInk());
    write(1, firstThatFits({m_plan.quantity, tr("height")}, type, number + sign), theme::mutedInk());
    write(0, tr("area"), theme::mutedInk());
    for (const Term &term : shown) {
        row.translate(0, row.height());
        if (term.cell.row >= 0 && term.cell == lit) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme::tint());
            painter.drawRoundedRect(row.adjusted(-sign / 4, 0, sign / 4, 0), 4, 4);
        }
        drawMoves(painter, {row.topLeft(), QSizeF(movesWidth, row.height())}, term);
        write(2, term.mass < 0.01 ? briefNumber(term.mass) : shownNumber(term.mass, 3), theme::ink());
        write(0, figureInColumn(term.product, largest), theme::ink());
        if (term.cell.row < 0)
            continue;
        write(1 + signShare, "×", theme::mutedInk());
        write(1, figureInColumn(m_plan.heights(term.cell.row, term.cell.column), largest), theme::ink());
        write(signShare, "=", theme::mutedInk());
    }
    for (const SumLine &line : m_lines) {
        row.translate(0, row.height());
        const bool isResult = &line == &m_lines.back();
        if (isResult || &line == &m_lines.front())
            painter.fillRect(QRectF(row.left(), std::round(row.top()), row.width(), 1),
                             isResult ? theme::ink() : theme::rule());
        type.setWeight(isResult ? QFont::DemiBold : QFont::Normal);
        painter.setFont(type);
        writeName(painter, row.adjusted(0, 0, -number, 0), line.label, theme::ink(), Qt::AlignLeft);
        write(0, figureInColumn(line.value, largest), theme::ink());
    }
}

QRect SumView::drawForExport(QPainter &painter)
{
    draw(painter, {});
    return {0, 0, width(), qRound(rowAt(static_cast<int>(terms().size() + m_lines.size())).bottom()) + 2};
}

void SumView::paintEvent(QPaintEvent * /*event*/)
{
    if (isEmpty())
        return;
    QPainter painter(this);
    draw(painter, m_lit);
}

void SumView::mouseMoveEvent(QMouseEvent *event)
{
    const std::vector<Term> shown = terms();
    const int term = static_cast<int>(event->position().y() / rowAt(0).height()) - 1;
    emit hovered(term >= 0 && term < std::ssize(shown) ? shown[term].cell : CellIndex());
}

void SumView::leaveEvent(QEvent * /*event*/)
{
    emit hovered({});
}

} // namespace lockstep
