#include "ui/plots/HeatmapPainter.h"

#include "core/base/Numeric.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include "ui/style/NumberFormat.h"
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <map>

namespace lockstep {
namespace {

constexpr double SmallestSeparateCell = 7;

QColor unknownColour()
{
    return theme::blend(theme::paper(), theme::ink(), 0.18);
}

void fillTile(QPainter &painter, const QRectF &tile, const QColor &colour)
{
    const double side = std::min(tile.width(), tile.height());
    if (side < 20) {
        painter.fillRect(tile, colour);
        return;
    }
    const double radius = std::min(side / 14, 4.0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawRoundedRect(tile, radius, radius);
}

/// Rounding leaves 1e-17 where the truth is 0.
double withoutNoise(double value, const ColourScale &scale)
{
    return scale.kind == ColourScale::Kind::Diverging && std::abs(value) < 1e-12 * scale.high ? 0 : value;
}

bool isExporting(const QPainter &painter)
{
    return painter.paintEngine()->type() == QPaintEngine::Picture;
}

/// Viewers blur a small bitmap. One path for each colour keeps a file small, and its outline closes the seams.
void drawAsShapes(QPainter &painter, const QImage &image, const QRectF &place, const QRectF &frame)
{
    const QSizeF pixel(place.width() / image.width(), place.height() / image.height());
    std::map<QRgb, QPainterPath> paths;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0, end = 0; x < image.width(); x = end) {
            while (end < image.width() && image.pixel(end, y) == image.pixel(x, y))
                ++end;
            paths[image.pixel(x, y)].addRect(frame
                                             & QRectF(place.left() + x * pixel.width(),
                                                      place.top() + y * pixel.height(), (end - x) * pixel.width(),
                                                      pixel.height()));
        }
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto &[colour, path] : paths) {
        painter.setPen(QPen(QColor(colour), 0.3, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
        painter.setBrush(QColor(colour));
        painter.drawPath(path);
    }
}

} // namespace

HeatmapPainter::HeatmapPainter(const HeatmapData &data, const QRectF &whole, const QRectF &frame, const QFont &font)
    : m_data(data), m_whole(whole), m_frame(frame),
      m_cell(whole.width() / data.values.columns(), whole.height() / data.values.rows()), m_font(font)
{
    const QRectF inCells((frame.left() - whole.left()) / m_cell.width(), (frame.top() - whole.top()) / m_cell.height(),
                         frame.width() / m_cell.width(), frame.height() / m_cell.height());
    m_visible = inCells.toAlignedRect() & QRect(0, 0, data.values.columns(), data.values.rows());
}

QRectF HeatmapPainter::rectOf(CellIndex cell) const
{
    QRectF rect = m_whole;
    if (cell.column >= 0) {
        rect.setLeft(std::round(m_whole.left() + cell.column * m_cell.width()));
        rect.setRight(std::round(m_whole.left() + (cell.column + 1) * m_cell.width()));
    }
    if (cell.row >= 0) {
        rect.setTop(std::round(m_whole.top() + cell.row * m_cell.height()));
        rect.setBottom(std::round(m_whole.top() + (cell.row + 1) * m_cell.height()));
    }
    return rect;
}

bool HeatmapPainter::isAbsent(CellIndex cell) const
{
    return !m_data.absent.empty() && m_data.absent[cell.row * m_data.values.columns() + cell.column] != 0;
}

bool HeatmapPainter::drawsAreas() const
{
    constexpr int MostStates = 7;
    return m_data.hasAreas && m_data.scale.kind == ColourScale::Kind::Mass && !m_data.scale.isLogarithmic
        && std::max(m_data.values.rows(), m_data.values.columns()) <= MostStates
        && std::min(m_cell.width(), m_cell.height()) >= 2 * SmallestSeparateCell;
}

bool HeatmapPainter::showsNumbers() const
{
    return numbers().format.has_value();
}

double HeatmapPainter::gap() const
{
    const double side = std::min(m_cell.width(), m_cell.height());
    return side >= 44 ? 3 : side >= 16 ? 2 : side >= 9 ? 1 : 0;
}

QRectF HeatmapPainter::tileOf(CellIndex cell) const
{
    const double before = std::floor(gap() / 2);
    return rectOf(cell).adjusted(before, before, before - gap(), before - gap());
}

std::optional<NumberFormat> HeatmapPainter::fittingFormat(std::span<const double> values, const ColourScale &scale,
                                                          const QFontMetricsF &metrics, double width)
{
    std::array extremes{0.0, 0.0, Infinity}; // the lowest, the highest, and the least above 0
    for (const double value : values)
        if (std::isfinite(value))
            extremes = {std::min(extremes[0], value), std::max(extremes[1], value),
                        value > 0 ? std::min(extremes[2], value) : extremes[2]};
    std::optional format = NumberFormat::of(values, scale.isLogarithmic && scale.kind == ColourScale::Kind::Mass);
    const auto fits = [&](double value) { return metrics.horizontalAdvance((*format)(value)) <= width; };
    // Over decades, the widest number may be any of them.
    while (format
           && !(std::ranges::all_of(extremes, fits) && (!format->isScientific || std::ranges::all_of(values, fits))))
        format = format->briefer(std::max(-extremes[0], extremes[1]));
    return format;
}

HeatmapPainter::Numbers HeatmapPainter::numbers() const
{
    const QFontMetricsF usual(m_font);
    const double room =
        std::min(m_cell.width() / usual.horizontalAdvance("−0.000 ") / 1.2, m_cell.height() / usual.height() / 1.5);
    Numbers numbers{m_font, {}};
    numbers.font.setPointSizeF(m_font.pointSizeF() * std::clamp(room, 0.88, 1.15));
    const QFontMetricsF metrics(numbers.font);
    if (metrics.height() * (drawsAreas() ? 2.3 : 1) > m_cell.height() - gap() + 1)
        return numbers;
    std::vector<double> visible;
    for (int i = m_visible.top(); i <= m_visible.bottom(); ++i)
        for (int j = m_visible.left(); j <= m_visible.right(); ++j)
            if (!isAbsent({i, j}))
                visible.push_back(withoutNoise(m_data.values(i, j), m_data.scale));
    numbers.format = fittingFormat(visible, m_data.scale, metrics, m_cell.width() - gap() - 4);
    if (!numbers.format || !drawsAreas())
        return numbers;
    const auto widestIn = [&](const NumberFormat &format) {
        double widest = 0;
        for (const double value : visible)
            widest = std::max(widest, metrics.horizontalAdvance(format(value)));
        return widest;
    };
    // The leading zero goes if the squares can then fill their cells.
    const double free = m_cell.height() - gap() - metrics.height() - 4;
    if (const NumberFormat bare{numbers.format->decimals, numbers.format->isScientific, false};
        widestIn(*numbers.format) > free && widestIn(bare) <= free)
        numbers.format = bare;
    numbers.widest = widestIn(*numbers.format);
    return numbers;
}

void HeatmapPainter::drawCells(QPainter &painter) const
{
    if (m_visible.isEmpty())
        return;
    painter.save();
    painter.setClipRect(m_frame);
    painter.setRenderHint(QPainter::Antialiasing, false);
    if (std::min(m_cell.width(), m_cell.height()) < SmallestSeparateCell)
        drawPooled(painter);
    else
        drawOneByOne(painter);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(theme::faded(theme::ink(), 0.2));
    for (int edge = m_data.blockSize; m_data.blockSize > 1 && edge < m_data.values.rows(); edge += m_data.blockSize) {
        const QPointF corner = rectOf({edge, edge}).topLeft();
        painter.drawLine(QLineF(m_frame.left(), corner.y(), m_frame.right(), corner.y()));
        painter.drawLine(QLineF(corner.x(), m_frame.top(), corner.x(), m_frame.bottom()));
    }
    painter.restore();
}

/// A pixel that covers several cells shows the value of largest magnitude, or unknown if any is. For lifts it shows the
/// mean, since the largest would look high everywhere.
void HeatmapPainter::drawPooled(QPainter &painter) const
{
    // A lone cell needs two pixels to be seen, unless every cell can have its own.
    const QSize frame = m_frame.size().toSize();
    const bool isLift = m_data.scale.kind == ColourScale::Kind::Lift;
    const QSize size = m_visible.size().boundedTo(frame) == m_visible.size()
        ? m_visible.size()
        : m_visible.size().boundedTo(frame / 2).expandedTo({1, 1});
    const double shareOfCell = 1.0 * size.width() * size.height() / m_visible.width() / m_visible.height();
    Matrix pooled(size.height(), size.width());
    std::vector<int> pixelOf(m_visible.width());
    for (int j = 0; j < m_visible.width(); ++j)
        pixelOf[j] = j * size.width() / m_visible.width();
    for (int i = 0; i < m_visible.height(); ++i) {
        const double *const values = &m_data.values.row(m_visible.top() + i)[m_visible.left()];
        double *const line = &pooled(i * size.height() / m_visible.height(), 0);
        for (int j = 0; j < m_visible.width(); ++j) {
            // A pixel with nothing in it has the colour of 0, which as a cost would pass for the cheapest.
            if (m_data.scale.kind != ColourScale::Kind::Cost && isAbsent({m_visible.top() + i, m_visible.left() + j}))
                continue;
            double &pixel = line[pixelOf[j]];
            pixel = isLift                                                       ? pixel + shareOfCell * values[j]
                : std::isnan(values[j]) || std::abs(values[j]) > std::abs(pixel) ? values[j]
                                                                                 : pixel;
        }
    }
    QImage image(size, QImage::Format_RGB32);
    const auto colours = m_data.scale.colours();
    std::ranges::transform(pooled.values(), reinterpret_cast<QRgb *>(image.bits()),
                           [&, unknown = unknownColour().rgb()](double value) {
                               return !std::isfinite(value) ? unknown : colours[m_data.scale.indexOf(value)];
                           });
    painter.setRenderHint(QPainter::SmoothPixmapTransform, false);
    const QRectF place(rectOf({m_visible.top(), m_visible.left()}).topLeft(),
                       rectOf({m_visible.bottom(), m_visible.right()}).bottomRight());
    if (isExporting(painter))
        drawAsShapes(painter, image, place, m_frame);
    else
        painter.drawImage(place, image);
    // Many marks would hide the cells, but a few must stay visible.
    const auto markCount = std::ranges::count(m_data.marks, 1);
    if (markCount == 0 || (size != m_visible.size() && markCount > size.width() * size.height() / 10))
        return;
    QList<QPointF> marks;
    for (int i = m_visible.top(); i <= m_visible.bottom(); ++i)
        for (int j = m_visible.left(); j <= m_visible.right(); ++j)
            if (m_data.marks[i * m_data.values.columns() + j] != 0)
                marks << rectOf({i, j}).topLeft();
    painter.setPen(theme::faded(theme::bad(), 0.6));
    painter.drawPoints(marks);
}

void HeatmapPainter::drawOneByOne(QPainter &painter) const
{
    const Numbers written = numbers();
    const auto colours = m_data.scale.colours();
    const bool hasAreas = drawsAreas();
    const bool isMass = m_data.scale.kind == ColourScale::Kind::Mass || m_data.scale.kind == ColourScale::Kind::Lift;
    painter.setFont(written.font);
    painter.setRenderHint(QPainter::Antialiasing, gap() >= 2);
    for (int i = m_visible.top(); i <= m_visible.bottom(); ++i) {
        for (int j = m_visible.left(); j <= m_visible.right(); ++j) {
            const double value = withoutNoise(m_data.values(i, j), m_data.scale);
            const QRectF tile = tileOf({i, j});
            const bool isWhole = m_frame.contains(tile.adjusted(2, 2, -2, -2));
            if (isAbsent({i, j})) {
                if (isWhole)
                    drawAbsent(painter, tile, written.format ? value : NAN);
                continue;
            }
            const QColor colour =
                !std::isfinite(value) ? unknownColour() : colours[hasAreas ? 0 : m_data.scale.indexOf(value)];
            fillTile(painter, tile & m_frame, colour); // SVG loses the clipping
            if (!isWhole)
                continue;
            if (hasAreas) {
                drawArea(painter, tile, value, written);
            } else if (written.format && !std::isnan(value) && !(value == 0 && m_data.hasAreas)) {
                painter.setPen(theme::faded(theme::inkOn(colour), value == 0 && isMass ? 0.35 : 0.92));
                painter.drawText(tile, Qt::AlignCenter, (*written.format)(value));
            }
            if (!m_data.marks.empty() && m_data.marks[i * m_data.values.columns() + j] != 0)
                drawMark(painter, tile);
        }
    }
}

/// A dot keeps its place. A cost is still written, faintly, since it may be the reason.
void HeatmapPainter::drawAbsent(QPainter &painter, const QRectF &tile, double value) const
{
    const QString text = m_data.scale.kind == ColourScale::Kind::Cost && !std::isnan(value) ? briefNumber(value) : "";
    if (!text.isEmpty() && QFontMetricsF(painter.font()).horizontalAdvance(text) <= tile.width()) {
        painter.setPen(theme::blend(theme::paper(), theme::ink(), 0.28));
        painter.drawText(tile, Qt::AlignCenter, text);
    } else {
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::rule());
        painter.drawEllipse(tile.center(), 1.3, 1.3);
    }
}

/// The number goes within its square, or else beneath it. If a square could be too small for the one and too large
/// for the other, all of them are smaller.
void HeatmapPainter::drawArea(QPainter &painter, const QRectF &tile, double mass, const Numbers &numbers) const
{
    if (!(mass > 0))
        return;
    const double line = numbers.format ? QFontMetricsF(numbers.font).height() : 0;
    const double holdsNumber = std::max(numbers.widest + 3, line);
    const double fullest = std::min(m_cell.width(), m_cell.height()) - gap();
    const double aboveNumber = m_cell.height() - gap() - line - 1;
    const double largest = holdsNumber <= aboveNumber ? fullest : std::min(fullest, aboveNumber);
    const double fullMass = std::max(m_data.scale.high, largestMagnitude(m_data.values.values()));
    const double side = std::max(largest * std::sqrt(mass / fullMass), 1.5);
    const bool isBeneath = numbers.format && side < holdsNumber;
    QRectF square(0, 0, side, side);
    square.moveCenter(tile.center() - QPointF(0, isBeneath ? line / 2 - 0.5 : 0));
    const double radius = std::min(side / 14, 4.0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::pairColour());
    painter.drawRoundedRect(square, radius, radius);
    if (!numbers.format)
        return;
    // The numbers of specks would otherwise crowd out the squares.
    painter.setPen(isBeneath ? theme::faded(theme::mutedInk(), side < largest / 12 ? 0.6 : 1)
                             : theme::inkOn(theme::pairColour()));
    painter.drawText(isBeneath ? QRectF(tile.left(), square.bottom() + 1, tile.width(), line) : tile, Qt::AlignCenter,
                     (*numbers.format)(mass));
}

void HeatmapPainter::drawMark(QPainter &painter, const QRectF &tile) const
{
    const double size = std::min({tile.width() / 2.5, tile.height() / 2.5, 0.65 * QFontMetricsF(m_font).height()});
    painter.setPen(gap() > 1 ? QPen(theme::paper()) : QPen(Qt::NoPen));
    painter.setBrush(theme::bad());
    painter.drawPolygon(
        QPolygonF({tile.topLeft(), tile.topLeft() + QPointF(size, 0), tile.topLeft() + QPointF(0, size)}));
}

void HeatmapPainter::drawNames(QPainter &painter, CellIndex cell, const QRectF &room) const
{
    const QFontMetricsF metrics(m_font);
    const QPointF centre = rectOf(cell).center();
    painter.save();
    painter.setFont(m_font);
    for (const bool isRow : {true, false}) {
        const HeatmapAxis &axis = isRow ? m_data.rows : m_data.columns;
        const int place = isRow ? cell.row : cell.column;
        const QPointF foot = isRow ? QPointF(m_frame.left(), centre.y()) : QPointF(centre.x(), m_frame.bottom());
        if (place < 0 || place >= axis.names.size() || !m_frame.contains(foot))
            continue;
        painter.setPen(QPen(theme::faded(axis.colour, 0.7), 1, Qt::DotLine));
        if (cell.row >= 0 && cell.column >= 0 && m_frame.contains(centre))
            painter.drawLine(foot, centre);
        const QString name = metrics.elidedText(axis.names[place].simplified(), Qt::ElideMiddle, room.width() / 2);
        QRectF tag(0, 0, metrics.horizontalAdvance(name) + 8, metrics.height() + 1);
        tag.moveCenter(foot + (isRow ? QPointF(-tag.width() / 2 - 1, 0) : QPointF(0, tag.height() / 2 + 2)));
        tag.moveLeft(std::max(std::min(tag.left(), room.right() - tag.width()), room.left()));
        tag.moveTop(std::max(tag.top(), room.top()));
        painter.setPen(Qt::NoPen);
        painter.setBrush(axis.colour);
        painter.drawRoundedRect(tag, 3, 3);
        painter.setPen(theme::paper());
        painter.drawText(tag, Qt::AlignCenter, name);
    }
    painter.restore();
}

void HeatmapPainter::drawOutline(QPainter &painter, CellIndex cell, const QColor &colour, double width) const
{
    if (cell == CellIndex() || cell.row >= m_data.values.rows() || cell.column >= m_data.values.columns())
        return;
    const QRectF tile = tileOf(cell) & m_frame;
    if (!m_frame.intersects(rectOf(cell).adjusted(-0.5, -0.5, 0.5, 0.5)))
        return;
    const bool isSmall = std::min(tile.width(), tile.height()) < 2 * SmallestSeparateCell;
    const double outset = isSmall ? 2.5 : width / 4;
    const QRectF rect = (isSmall && tile.isEmpty() ? rectOf(cell) : tile).adjusted(-outset, -outset, outset, outset);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(Qt::NoBrush);
    for (const QPen &pen : {QPen(theme::paper(), width + 2), QPen(colour, width)}) {
        painter.setPen(pen);
        painter.drawRoundedRect(rect, 3, 3);
    }
    painter.restore();
}

} // namespace lockstep
