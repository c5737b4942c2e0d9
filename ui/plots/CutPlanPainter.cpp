#include "ui/plots/CutPlanPainter.h"

#include "ui/style/NumberFormat.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QPainter>

namespace lockstep {
namespace {

constexpr double TileGap = 3;
constexpr double TileRadius = 2.5;
/// The share of its motion in which a random number falls. In the rest, the walkers go to it.
constexpr double FallingShare = 0.6;
/// Half the width of its tag, in lines.
constexpr double TagRadius = 1.3;

std::vector<CellIndex> cellsOfPlan(const Matrix &plan)
{
    std::vector<CellIndex> cells;
    for (int row = 0; row < plan.rows(); ++row)
        for (int column = 0; column < plan.columns(); ++column)
            cells.push_back({row, column});
    return cells;
}

/// Leaves a hairline of paper between neighbours, and never vanishes.
QRectF withHairline(const QRectF &piece)
{
    const double inset = std::clamp((piece.width() - 1) / 2, -0.5, 1.0);
    return piece.adjusted(inset, 0, -inset, 0);
}

void fillRounded(QPainter &painter, const QRectF &place, const QColor &colour, double radius = TileRadius)
{
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawRoundedRect(place, radius, radius);
}

/// To three digits, or to two if there is room for no more.
QString numberThatFits(double value, const QFont &font, double width)
{
    return firstThatFits({shownNumber(value, 3), shownNumber(value, 2)}, font, width - 3);
}

} // namespace

CutPlanPainter::CutPlanPainter(const CutPlan &plan, const QRectF &room, const QFont &font, bool isEditable)
    : m_plan(plan), m_room(room), m_font(font), m_smallFont(theme::font(theme::Type::Caption, font)),
      m_line(QFontMetricsF(font).height()),
      m_tileHeight(std::round(std::clamp(0.1 * room.height(), 1.1 * m_line, 1.7 * m_line))),
      m_hasMasses(room.height() >= 8 * m_line), m_hasConclusion(room.height() >= 11 * m_line)
{
    const double foot = (m_hasMasses ? 1.2 * m_line : 2) + (m_hasConclusion ? 1.5 * m_line : 0);
    m_tilesTop = std::round(room.bottom() - foot - 2 * m_tileHeight - TileGap);
    const double margin = 1.5 * m_line;
    const double between = plan.after ? std::clamp(0.04 * room.width(), m_line / 2, 3 * m_line) : 0;
    const double width = (room.width() - 2 - between) / (plan.after ? 2 : 1) - margin;
    const auto gutters = static_cast<double>(plan.before.values().size()) - 1;
    if (isEditable && gutters > 0)
        m_gutter = std::min(0.85 * m_line, 0.4 * width / gutters);
    m_intervals.push_back({plan.before, startsOf(plan.before), room.left() + margin, width - gutters * m_gutter});
    if (plan.after)
        m_intervals.push_back({*plan.after, startsOf(*plan.after), room.right() - 2 - width, wholeWidth()});
    fitHeights();
}

/// Both plans share one scale, which holds 0 so that areas are true.
void CutPlanPainter::fitHeights()
{
    double low = 0;
    double high = 0;
    bool hasInfinite = false;
    for (const auto &[row, column] : cellsOfPlan(m_plan.before)) {
        const double height = m_plan.heights(row, column);
        if (m_gutter == 0 && m_plan.before(row, column) == 0 && m_intervals.back().masses(row, column) == 0)
            continue;
        hasInfinite |= std::isinf(height);
        low = std::min(low, height);
        high = std::isinf(height) ? high : std::max(high, height);
    }
    if (hasInfinite || high == low)
        high = high > low ? 1.5 * high : 1;
    const double top = m_room.top() + (high > 0 ? 2.4 : 1.7) * m_line;
    const double bottom = std::max(m_tilesTop - (low < 0 ? 1.25 : 0.4) * m_line, top + 1);
    m_scale = {QRectF(m_room.left(), top, m_room.width(), bottom - top), low, high};
}

double CutPlanPainter::xOf(const Interval &interval, CellIndex cell, double place) const
{
    return interval.left + place * interval.width + (cell.row * interval.masses.columns() + cell.column) * m_gutter;
}

QRectF CutPlanPainter::columnOf(const Interval &interval, CellIndex cell) const
{
    const double top = m_room.top() + 1.35 * m_line;
    return {xOf(interval, cell, interval.starts(cell.row, cell.column)), top,
            interval.masses(cell.row, cell.column) * interval.width, m_tilesTop + 2 * m_tileHeight + TileGap - top};
}

QRectF CutPlanPainter::tileOf(int side, const QRectF &column) const
{
    return withHairline({column.left(), m_tilesTop + side * (m_tileHeight + TileGap), column.width(), m_tileHeight});
}

QRectF CutPlanPainter::barOf(const QRectF &column, double height) const
{
    return withHairline(
        QRectF(QPointF(column.left(), m_scale.clampedYOf(height)), QPointF(column.right(), std::round(m_scale.yOf(0))))
            .normalized());
}

QRectF CutPlanPainter::clearOf(QRectF place, const QString &label, std::optional<double> markX, double radius) const
{
    if (!markX)
        return place;
    const double x = std::min(*markX, m_room.right() - radius);
    const double offset = x - place.center().x();
    if (std::abs(offset)
        > radius + std::min(QFontMetricsF(m_smallFont).horizontalAdvance(label), place.width()) / 2 + 2)
        return place;
    if (offset > 0)
        place.setRight(std::max(x - radius, place.left()));
    else
        place.setLeft(std::min(x + radius, place.right()));
    return place;
}

CellIndex CutPlanPainter::cellAt(const QPointF &point) const
{
    for (const Interval &interval : m_intervals)
        for (const CellIndex cell : cellsOfPlan(interval.masses))
            if (columnOf(interval, cell).adjusted(-m_gutter / 2, 0, m_gutter / 2, m_line).contains(point))
                return cell;
    return {};
}

Boundary CutPlanPainter::boundaryAt(const QPointF &point) const
{
    Boundary nearest;
    double reach = m_gutter / 2 + 3;
    if (m_gutter == 0 || m_plan.before.rows() < 2 || cellAt(point).row < 0)
        return nearest;
    for (const auto &[row, column] : cellsOfPlan(m_plan.before)) {
        const double distance = std::abs(centreOf(Boundary{row, column}).x() - point.x());
        if (column + 1 < m_plan.before.columns() && distance < reach) {
            reach = distance;
            nearest = {row, column};
        }
    }
    return nearest;
}

QPointF CutPlanPainter::centreOf(CellIndex cell) const
{
    return tileOf(1, columnOf(m_intervals.front(), cell)).center();
}

QPointF CutPlanPainter::centreOf(Boundary boundary) const
{
    const QRectF column = columnOf(m_intervals.front(), {boundary.row, boundary.column});
    return {column.right() + m_gutter / 2, tileOf(1, column).center().y()};
}

void CutPlanPainter::draw(QPainter &painter, const Look &look) const
{
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Interval &interval : m_intervals) {
        const bool isAfter = &interval != &m_intervals.front();
        const bool isSliding = isAfter && look.slide < 1;
        drawHeading(painter, interval, isAfter ? tr("After") : m_plan.after ? tr("Before") : QString());
        const CellIndex lit = look.number ? pieceAt(interval.masses, *look.number) : look.lit;
        if (lit.row >= 0 && !isSliding && (!look.number || look.fall >= FallingShare)
            && (m_gutter > 0 || interval.masses(lit.row, lit.column) > 0))
            fillRounded(painter, columnOf(interval, lit).adjusted(-2, 0, 2, m_hasMasses ? 1.15 * m_line : 2),
                        theme::tint(), 4);
        const std::optional<double> numberX =
            look.number ? std::optional(xOf(interval, lit, *look.number)) : std::nullopt;
        painter.setFont(m_smallFont);
        if (isSliding)
            drawSlides(painter, look.slide);
        else
            for (const CellIndex cell : cellsOfPlan(interval.masses))
                drawPiece(painter, interval, cell, numberX);
        drawFrame(painter, interval, numberX);
        if (look.number)
            drawNumber(painter, interval, *look.number, look.fall);
    }
    if (m_gutter > 0)
        drawHandles(painter, look);
    if (m_hasConclusion)
        drawConclusion(painter, look);
}

void CutPlanPainter::drawHeading(QPainter &painter, const Interval &interval, const QString &title) const
{
    const CellIndex last{interval.masses.rows() - 1, interval.masses.columns() - 1};
    const QRectF place(interval.left, m_room.top(), xOf(interval, last, 1) - interval.left, 1.3 * m_line);
    QFont bold = m_font;
    bold.setWeight(QFont::DemiBold);
    painter.setFont(bold);
    writeLabel(painter, place, Qt::AlignLeft, title, theme::ink());
    const int digits =
        digitsToTellApart(areaOf(m_plan.before, m_plan.heights), areaOf(m_intervals.back().masses, m_plan.heights), 4);
    const QString area = shownNumber(areaOf(interval.masses, m_plan.heights), digits);
    const double areaWidth = QFontMetricsF(bold).horizontalAdvance(area) + m_line / 3;
    const double spare = place.width() - areaWidth - QFontMetricsF(bold).horizontalAdvance(title) - m_line / 2;
    writeLabel(painter, place, Qt::AlignRight, area, theme::ink());
    painter.setFont(m_font);
    writeLabel(painter, place.adjusted(0, 0, -areaWidth, 0), Qt::AlignRight,
               firstThatFits({tr("expected %1").arg(m_plan.quantity), tr("area")}, m_font, spare), theme::mutedInk());
}

/// What no plan can change: the line of 0, and X's row.
void CutPlanPainter::drawFrame(QPainter &painter, const Interval &interval, std::optional<double> numberX) const
{
    QRectF whole;
    for (int row = 0; row < interval.masses.rows(); ++row) {
        QRectF stretch = columnOf(interval, {row, 0});
        stretch.setRight(columnOf(interval, {row, interval.masses.columns() - 1}).right());
        drawTile(painter, tileOf(0, stretch), m_plan.x, row, numberX);
        whole |= stretch;
    }
    painter.fillRect(QRectF(whole.left(), std::round(m_scale.yOf(0)), whole.width(), 1), theme::ink());
    QFont bold = m_font;
    bold.setBold(true);
    painter.setFont(bold);
    for (const Side side : Sides)
        writeLabel(painter, tileOf(static_cast<int>(side), {interval.left - 1.5 * m_line, 0, 1.3 * m_line, 0}),
                   Qt::AlignHCenter, nameOf(side), theme::colourOf(side));
}

void CutPlanPainter::drawTile(QPainter &painter, const QRectF &tile, const CutPlan::Moves &moves, int move,
                              std::optional<double> numberX) const
{
    fillRounded(painter, tile, moves.colours[move]);
    writeName(painter, clearOf(tile, moves.names[move], numberX, m_tileHeight / 2), moves.names[move],
              theme::inkOn(moves.colours[move]));
}

void CutPlanPainter::drawPiece(QPainter &painter, const Interval &interval, CellIndex cell,
                               std::optional<double> numberX) const
{
    const double mass = interval.masses(cell.row, cell.column);
    const double height = m_plan.heights(cell.row, cell.column);
    if (mass == 0 && m_gutter == 0)
        return;
    QRectF column = columnOf(interval, cell);
    if (m_gutter > 0) // the gutters already part the pieces, and leave room to show one that has no mass
        column.adjust(mass > 0 ? -1 : -2.5, 0, mass > 0 ? 1 : 2.5, 0);
    const QRectF bar = barOf(column, height);
    painter.fillRect(bar, theme::faded(colourOfSign(height), mass == 0 || std::isinf(height) ? 0.5 : 1));
    drawTile(painter, tileOf(1, column), m_plan.y, cell.column, numberX);
    if (mass == 0)
        return;
    const double room = column.width() + m_gutter;
    const QRectF whole(column.left(), height < 0 ? bar.bottom() : bar.top() - m_line, column.width(), m_line);
    const bool isBesideTag = whole.bottom() > m_tilesTop - 1.5 * m_line;
    const QRectF place = clearOf(whole, shownNumber(height, 3), numberX, isBesideTag ? TagRadius * m_line : 1);
    writeLabel(painter, place, Qt::AlignHCenter,
               numberThatFits(height, m_smallFont, place == whole ? room : place.width()), theme::ink());
    if (m_hasMasses)
        writeLabel(painter, {column.left(), column.bottom(), column.width(), 1.15 * m_line}, Qt::AlignHCenter,
                   numberThatFits(mass, m_smallFont, room), theme::mutedInk());
}

/// Those that change row pass each other, so they dip under Y's row, and deeper if they go right.
void CutPlanPainter::drawSlides(QPainter &painter, double progress) const
{
    const Interval &interval = m_intervals.back();
    const double midway = 4 * progress * (1 - progress);
    const auto drawn = [this](int row, int column) {
        return std::clamp(m_plan.heights(row, column), m_scale.low, m_scale.high);
    };
    for (const Slide &slide : slidesBetween(m_plan.before, interval.masses)) {
        const bool travels = slide.fromRow != slide.toRow;
        const QRectF column(interval.left + std::lerp(slide.from, slide.to, progress) * interval.width, 0,
                            slide.mass * interval.width, 0);
        const double height = std::lerp(drawn(slide.fromRow, slide.column), drawn(slide.toRow, slide.column), progress);
        painter.fillRect(barOf(column, height), theme::faded(colourOfSign(height), travels ? 1 - 0.35 * midway : 1));
        const double dip = !travels ? 0 : midway * m_tileHeight * (slide.to > slide.from ? 0.7 : 0.35);
        drawTile(painter, tileOf(1, column).translated(0, m_hasMasses ? dip : 0), m_plan.y, slide.column);
    }
}

void CutPlanPainter::drawHandles(QPainter &painter, const Look &look) const
{
    if (m_plan.before.rows() < 2 || m_plan.before.columns() < 2)
        return;
    if (look.chosen.row >= 0) {
        painter.setPen(QPen(theme::ink(), 1.5));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(tileOf(1, columnOf(m_intervals.front(), look.chosen).adjusted(-2, 0, 2, 0)), TileRadius,
                                TileRadius);
    }
    for (const auto &[row, column] : cellsOfPlan(m_plan.before)) {
        if (column + 1 == m_plan.before.columns())
            continue;
        const QPointF centre = centreOf(Boundary{row, column});
        const bool isHeld = look.handle == Boundary{row, column};
        const double half = std::clamp(0.2 * m_gutter, 1.0, 4.0) + (isHeld ? 1 : 0);
        if (isHeld)
            painter.fillRect(QRectF(QPointF(centre.x() - 0.5, m_scale.frame.top()), centre + QPointF(0.5, 0)),
                             theme::pairColour());
        fillRounded(painter, {centre.x() - half, centre.y() - m_tileHeight / 2 - 1, 2 * half, m_tileHeight + 4},
                    theme::pairColour(), half);
    }
}

void CutPlanPainter::drawNumber(QPainter &painter, const Interval &interval, double number, double fall) const
{
    const double x = xOf(interval, pieceAt(interval.masses, number), number);
    const double fallen = std::pow(std::min(fall / FallingShare, 1.0), 2);
    const double top = m_room.top() + 1.35 * m_line;
    const double y = std::lerp(top + 1.2 * m_line, m_tilesTop - 0.3 * m_line, fallen);
    painter.setPen(QPen(theme::pairColour(), 1, Qt::DashLine));
    painter.drawLine(QPointF(x, top), QPointF(x, y + 0.3 * m_line));
    QFont bold = m_smallFont;
    bold.setBold(true);
    painter.setFont(bold);
    QRectF tag(x - TagRadius * m_line, y - 1.2 * m_line, 2 * TagRadius * m_line, 1.2 * m_line);
    tag.moveRight(std::min(tag.right(), m_room.right()));
    fillRounded(painter, tag, theme::pairColour(), tag.height() / 2);
    writeLabel(painter, tag, Qt::AlignHCenter, QString::number(number, 'f', 2), theme::inkOn(theme::pairColour()));
    if (fall < FallingShare)
        return;
    const double walked = 1 - std::pow((1 - fall) / (1 - FallingShare), 2);
    const double radius = m_tileHeight / 2;
    const double across = std::lerp(interval.left - 0.85 * m_line, std::min(x, m_room.right() - radius), walked);
    for (const Side side : Sides) {
        const QPointF centre(across, tileOf(static_cast<int>(side), {}).center().y());
        painter.setPen(QPen(theme::paper(), 1.5));
        painter.setBrush(theme::colourOf(side));
        painter.drawEllipse(centre, radius, radius);
        writeLabel(painter, {centre, QSizeF(0, 0)}, Qt::AlignHCenter, nameOf(side), theme::paper());
    }
}

void CutPlanPainter::drawConclusion(QPainter &painter, const Look &look) const
{
    QStringList sentences = m_plan.conclusions;
    if (look.number && look.fall >= FallingShare) {
        const CellIndex cell = pieceAt(m_intervals.back().masses, *look.number);
        const QString moves =
            tr("X goes to %1, and Y to %2.").arg(m_plan.x.names[cell.row], m_plan.y.names[cell.column]).simplified();
        sentences = {(m_plan.after ? tr("One number moves both. Under the new plan, %1")
                                   : tr("One number picks a piece, and so moves both: %1"))
                         .arg(moves),
                     moves};
    }
    painter.setFont(m_font);
    writeLabel(painter, {m_room.left(), m_room.bottom() - 1.2 * m_line, m_room.width(), 1.2 * m_line}, Qt::AlignHCenter,
               firstThatFits(sentences, m_font, m_room.width()), theme::ink());
}

} // namespace lockstep
