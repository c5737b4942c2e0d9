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

/// With as many digits as let every value fit, if any do.
std::optional<NumberFormat> fittingFormat(std::span<const double> values, const ColourScale &scale,
                                          const QFontMetricsF &metrics, double width)
{
    std::array extremes{0.0, 0.0, Infinity}; // the lowest, the highest, and the least above 0
    for (const double value : values)
        if (std::isfinite(value))
            extremes = {std::min(extremes[0], value), std::max(extremes[1], value),
                        value > 0 ? std::min(extremes[2], value) : extremes[2]};
    std::optional format = NumberFormat::of(values, scale.isLogarithmic && scale.kind == ColourScale::Kind::Mass);
    const auto fits = [&](double value) { return metrics.horizontalAdvance((*format)(value)) <= width; };
    while (format && !std::ranges::all_of(extremes, fits))
        format = format->briefer(std::max(-extremes[0], extremes[1]));
    return format;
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
    painter.setPen(theme::faded(theme::ink(), 0.3));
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
            double &pixel = line[pixelOf[j]];
            pixel = isLift                                                       ? pixel + shareOfCell * values[j]
                : std::isnan(values[j]) || std::abs(values[j]) > std::abs(pixel) ? values[j]
                                                                                 : pixel;
        }
    }
    QImage image(size, QImage::Format_RGB32);
    const auto colours = m_data.scale.colours();
    std::ranges::transform(pooled.values(), reinterpret_cast<QRgb *>(image.bits()),
                           [&, unknown = theme::rule().rgb()](double value) {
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
    const QFont font = fontForValues();
    const QFontMetricsF metrics(font);
    std::vector<double> visible;
    if (metrics.height() <= m_cell.height() + 1)
        for (int i = m_visible.top(); i <= m_visible.bottom(); ++i)
            for (int j = m_visible.left(); j <= m_visible.right(); ++j)
                visible.push_back(withoutNoise(m_data.values(i, j), m_data.scale));
    const auto format =
        visible.empty() ? std::nullopt : fittingFormat(visible, m_data.scale, metrics, m_cell.width() - 3);
    const double gap = std::min(m_cell.width(), m_cell.height()) > 14 ? 1 : 0;
    const double markSize = std::min({m_cell.width() / 2.5, m_cell.height() / 2.5, metrics.height()});
    const auto colours = m_data.scale.colours();
    painter.setFont(font);
    for (int i = m_visible.top(); i <= m_visible.bottom(); ++i) {
        for (int j = m_visible.left(); j <= m_visible.right(); ++j) {
            const double value = withoutNoise(m_data.values(i, j), m_data.scale);
            const QColor colour = !std::isfinite(value) ? theme::rule() : colours[m_data.scale.indexOf(value)];
            const QRectF rect = rectOf({i, j}).adjusted(gap, 0, 0, -gap);
            painter.fillRect(rect & m_frame, colour); // SVG loses the clipping
            if (isExporting(painter) && !m_frame.contains(rect.adjusted(2, 2, -2, -2)))
                continue;
            if (!m_data.marks.empty() && m_data.marks[i * m_data.values.columns() + j] != 0) {
                painter.setPen(gap > 0 ? QPen(theme::paper()) : QPen(Qt::NoPen));
                painter.setBrush(theme::bad());
                painter.drawPolygon(QPolygonF(
                    {rect.topLeft(), rect.topLeft() + QPointF(markSize, 0), rect.topLeft() + QPointF(0, markSize)}));
            }
            if (!format || std::isnan(value) || !m_frame.contains(rect.adjusted(2, 2, -2, -2)))
                continue;

            painter.setPen(theme::faded(
                theme::inkOn(colour),
                value == 0 && m_data.scale.indexOf(0) == 0 && m_data.scale.kind != ColourScale::Kind::Cost ? 0.3 : 1));
            painter.drawText(rect, Qt::AlignCenter, (*format)(value));
        }
    }
}

QFont HeatmapPainter::fontForValues() const
{
    const QFontMetricsF metrics(m_font);
    const double room =
        std::min(m_cell.width() / metrics.horizontalAdvance("−0.000 "), m_cell.height() / metrics.height() / 1.2);
    QFont font = m_font;
    font.setPointSizeF(m_font.pointSizeF() * std::clamp(room, 0.88, 1.5));
    return font;
}

void HeatmapPainter::drawMarginals(QPainter &painter, const QSizeF &thickness) const
{
    drawBars(painter, m_data.rows, true, thickness.width());
    drawBars(painter, m_data.columns, false, thickness.height());
}

void HeatmapPainter::drawBars(QPainter &painter, const HeatmapAxis &axis, bool ofRows, double thickness) const
{
    if (axis.marginal.empty())
        return;
    constexpr double Gap = 3;
    const QRectF lane = ofRows ? QRectF(m_frame.right() + Gap, m_frame.top(), thickness - Gap, m_frame.height())
                               : QRectF(m_frame.left(), m_frame.top() - thickness, m_frame.width(), thickness - Gap);
    const double longest = axis.target.empty() ? largestMagnitude(axis.marginal) : 1.3 * largestMagnitude(axis.target);
    const QFontMetricsF metrics(m_font);
    const bool hasRoom =
        ofRows ? m_cell.height() >= metrics.height() - 2 : m_cell.width() >= metrics.horizontalAdvance(".000");
    const auto format = hasRoom
        ? fittingFormat(axis.marginal, m_data.scale, metrics, (ofRows ? lane.width() : m_cell.width()) - 2)
        : std::nullopt;
    const bool fitsText = format.has_value();
    painter.save();
    painter.setClipRect(lane);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setFont(m_font);
    for (int k = ofRows ? m_visible.top() : m_visible.left(); k <= (ofRows ? m_visible.bottom() : m_visible.right());
         ++k) {
        const QRectF cell = rectOf({k, k});
        if (isExporting(painter)
            && !(ofRows ? lane.contains(lane.center().x(), cell.center().y())
                        : lane.contains(cell.center().x(), lane.center().y())))
            continue;
        const double breadth = ofRows ? cell.height() : cell.width();
        const double inset = breadth > 5 ? 1 : 0;
        const auto barOf = [&](double value) {
            const double length = std::min(value / longest, 1.0) * (thickness - Gap);
            return ofRows ? QRectF(lane.left(), cell.top(), length, std::max(breadth - inset, 1.0))
                          : QRectF(cell.left() + inset, lane.bottom() - length, std::max(breadth - inset, 1.0), length);
        };
        const QRectF slot = barOf(longest);
        painter.fillRect(barOf(axis.marginal[k]), theme::blend(theme::paper(), axis.colour, fitsText ? 0.3 : 0.8));
        if (!axis.target.empty()) {
            const QRectF goal = barOf(axis.target[k]);
            const QRectF tick =
                ofRows ? goal.adjusted(goal.width() - 2, 0, 0, 0) : goal.adjusted(0, 0, 0, 2 - goal.height());
            // The line has a gap in the middle, for the number.
            const double cut = fitsText ? 0.82 * breadth : 0;
            painter.fillRect(ofRows ? tick.adjusted(0, 0, 0, -cut) : tick.adjusted(0, 0, -cut, 0), axis.colour);
            painter.fillRect(ofRows ? tick.adjusted(0, cut, 0, 0) : tick.adjusted(cut, 0, 0, 0), axis.colour);
        }
        painter.setPen(theme::ink());
        if (format)
            painter.drawText(slot, Qt::AlignCenter, (*format)(axis.marginal[k]));
    }
    painter.restore();
}

/// Each band lies over the lower ones, which leaves no seams.
void HeatmapPainter::drawColourBar(QPainter &painter, const QRectF &place) const
{
    const auto colours = m_data.scale.colours();
    constexpr double Bands = 80;
    for (int band = 0; band < Bands; ++band)
        painter.fillRect(place.adjusted(0, 0, 0, -place.height() * band / Bands),
                         QColor(colours[m_data.scale.indexAt(band / (Bands - 1))]));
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
        painter.fillRect(tag, axis.colour);
        painter.setPen(theme::paper());
        painter.drawText(tag, Qt::AlignCenter, name);
    }
    painter.restore();
}

void HeatmapPainter::drawOutline(QPainter &painter, CellIndex cell, const QColor &colour, double width) const
{
    if (cell == CellIndex() || cell.row >= m_data.values.rows() || cell.column >= m_data.values.columns())
        return;
    QRectF rect = rectOf(cell);
    const double inset = std::min(rect.width(), rect.height()) < 2 * SmallestSeparateCell ? -2.5 : width / 2;
    rect = (rect & m_frame.adjusted(-1, -1, 1, 1)).adjusted(inset, inset, -inset, -inset);
    painter.save();
    painter.setClipRect(m_frame);
    painter.setBrush(Qt::NoBrush);
    for (const QPen &pen : {QPen(theme::paper(), width + 2), QPen(colour, width)}) {
        painter.setPen(pen);
        painter.drawRect(rect);
    }
    painter.restore();
}

} // namespace lockstep
