#include "ui/plots/Marks.h"

#include "ui/style/ColourScale.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QPainter>
#include <ranges>

namespace lockstep {
namespace {

constexpr double LinesBetweenTicks = 1.5;

} // namespace

QColor colourOfSign(double value)
{
    const QColor strongest = ColourScale::covering(ColourScale::Kind::Diverging, -1, 1).colourOf(value < 0 ? -1 : 1);
    const float lightness = theme::isDark() ? 0.46F : value < 0 ? 0.52F : 0.66F;
    return QColor::fromHslF(strongest.hslHueF(), value < 0 || theme::isDark() ? 0.38F : 0.62F, lightness).toRgb();
}

QString firstThatFits(const QStringList &texts, const QFont &font, double width)
{
    const QFontMetricsF metrics(font);
    for (const QString &text : texts)
        if (metrics.horizontalAdvance(text) <= width)
            return text;
    return {};
}

void writeLabel(QPainter &painter, const QRectF &place, Qt::Alignment alignment, const QString &text,
                const QColor &colour)
{
    painter.setPen(colour);
    painter.drawText(place, static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextDontClip | Qt::TextSingleLine,
                     text);
}

void writeName(QPainter &painter, const QRectF &place, const QString &name, const QColor &colour,
               Qt::Alignment alignment)
{
    const QString whole = name.simplified();
    QString shown = QFontMetricsF(painter.font()).elidedText(whole, Qt::ElideRight, place.width() - 2);
    if (shown != whole && shown.size() < 3) // the first digit of a number would be another number
        shown = whole.isEmpty() || !whole[0].isLetter()
            ? QString()
            : firstThatFits({whole.left(1)}, painter.font(), place.width() - 2);
    // A single character is never elided, however little room there is.
    writeLabel(painter, place, alignment, firstThatFits({shown}, painter.font(), place.width()), colour);
}

double UprightScale::yOf(double value) const
{
    return frame.bottom() - (high > low ? (value - low) / (high - low) : 0) * frame.height();
}

double UprightScale::clampedYOf(double value) const
{
    return yOf(std::clamp(value, low, high));
}

std::vector<double> UprightScale::ticks(double spacing) const
{
    constexpr double MostTicks = 8;
    const double least = (high - low) * std::max(spacing / frame.height(), 1 / MostTicks);
    if (frame.height() <= 0 || !(least > 0) || !std::isfinite(least))
        return {};
    const double step = roundStep(least);
    std::vector<double> values;
    for (auto index = std::llround(std::ceil(low / step)); index * step <= high + 1e-9 * step; ++index)
        values.push_back(index * step);
    return values;
}

void UprightScale::draw(QPainter &painter, bool hasLabels) const
{
    const double line = QFontMetricsF(painter.font()).height();
    for (const double tick : ticks(LinesBetweenTicks * line)) {
        const double y = std::round(yOf(tick));
        painter.fillRect(QRectF(frame.left(), y, frame.width(), 1), theme::faded(theme::rule(), tick == 0 ? 1 : 0.5));
        if (hasLabels)
            writeLabel(painter, {frame.left() - line / 3, y, 0, 0}, Qt::AlignRight, shownNumber(tick),
                       theme::mutedInk());
    }
}

double UprightScale::labelWidth(const QFont &font) const
{
    const QFontMetricsF metrics(font);
    double widest = 0;
    for (const double tick : ticks(LinesBetweenTicks * metrics.height()))
        widest = std::max(widest, metrics.horizontalAdvance(shownNumber(tick)));
    return widest + metrics.height() / 2;
}

double roundStep(double least)
{
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    const double digit = least / decade - 1e-9; // so that rounding does not lift an exact 2 to 5
    return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

void writeEdgeLabels(QPainter &painter, std::vector<EdgeLabel> labels, double left, const QRectF &room)
{
    const double line = QFontMetricsF(painter.font()).height();
    std::ranges::stable_sort(labels, {}, [](const EdgeLabel &label) { return std::round(label.y); });
    double limit = room.top() - line / 2;
    for (EdgeLabel &label : labels)
        limit = label.y = std::max(label.y, limit + line);
    limit = room.bottom() + line / 2;
    for (const EdgeLabel &label : std::views::reverse(labels)) {
        limit = std::min(label.y, limit - line);
        writeLabel(painter, {left, limit, 0, 0}, Qt::AlignLeft, label.text, label.colour);
    }
}

} // namespace lockstep
