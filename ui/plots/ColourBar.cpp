#include "ui/plots/ColourBar.h"

#include "ui/style/NumberFormat.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include "ui/plots/Marks.h"
#include <QPainter>
#include <QtMath>

namespace lockstep {
namespace {

constexpr double ColourBarThickness = 8;
constexpr double ColourBarNumbersAt = ColourBarThickness + 6;
constexpr int MostColourBarSteps = 6;

struct ScaleTick {
    double fraction;
    QString label;
};

std::vector<ScaleTick> ticksOverDecades(const ColourScale &scale, int mostSteps)
{
    const bool isLift = scale.kind == ColourScale::Kind::Lift;
    const double base = isLift ? 2 : 10;
    const double low = std::log(scale.low) / std::log(base);
    const double high = std::log(scale.high) / std::log(base);
    std::vector<ScaleTick> ticks;
    if (!std::isfinite(high - low) || high <= low)
        return ticks;
    const int stride = qCeil((high - low) / mostSteps);
    for (int power = qCeil(low / stride - 1e-9) * stride; power <= high + 1e-9; power += stride) {
        const double value = std::pow(base, power);
        ticks.push_back({(power - low) / (high - low),
                         !isLift         ? NumberFormat{0, true}(value)
                             : power < 0 ? u'÷' + shownNumber(1 / value)
                                         : u'×' + shownNumber(value)});
    }
    return ticks;
}

/// At round numbers.
std::vector<ScaleTick> ticksOf(const ColourScale &scale, int mostSteps)
{
    if (scale.isLogarithmic)
        return ticksOverDecades(scale, mostSteps);
    const double span = scale.high - scale.low;
    const double step = roundStep(span / mostSteps);
    const double first = std::ceil(scale.low / step - 1e-9);
    std::vector<ScaleTick> ticks;
    for (int k = 0; k <= mostSteps && (first + k) * step <= scale.high + 1e-9 * span; ++k) {
        const double value = (first + k) * step;
        const int digits = digitsToTellApart(value, value + step, 2) + 1;
        ticks.push_back(
            {(value - scale.low) / span,
             step < 1e-3 && std::abs(value) < 10 * step ? NumberFormat{0, true}(value) : shownNumber(value, digits)});
    }
    return ticks;
}

} // namespace

double colourBarWidth(const ColourScale &scale, const QFontMetricsF &metrics)
{
    double widest = metrics.horizontalAdvance("0.00");
    for (const ScaleTick &tick : ticksOf(scale, MostColourBarSteps))
        widest = std::max(widest, metrics.horizontalAdvance(tick.label));
    return std::ceil(ColourBarNumbersAt + widest + 1);
}

void drawColourBar(QPainter &painter, const ColourScale &scale, const QRectF &place, const QString &quantity)
{
    constexpr double Bands = 80;
    const double line = QFontMetricsF(painter.font()).height();
    // The numbers at its ends, and the point that marks a cap, stay within the place.
    const QRectF bar(place.left(), place.top() + line / 2, ColourBarThickness, place.height() - line);
    const auto colours = scale.colours();
    painter.save();
    for (int band = 0; band < Bands; ++band) // each lies over the lower ones, which leaves no seams
        painter.fillRect(bar.adjusted(0, 0, 0, -bar.height() * band / Bands),
                         QColor(colours[scale.indexAt(band / (Bands - 1))]));
    if (scale.isCapped) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(colours.back()));
        painter.drawPolygon(QPolygonF({bar.topLeft(), bar.topRight(), {bar.center().x(), place.top()}}));
    }
    for (const ScaleTick &tick : ticksOf(scale, std::clamp(qFloor(bar.height() / line / 1.6), 2, MostColourBarSteps))) {
        const double y = bar.bottom() - tick.fraction * bar.height();
        painter.fillRect(QRectF(bar.right(), std::round(y) - 0.5, 3, 1), theme::rule());
        painter.setPen(theme::mutedInk());
        painter.drawText(QRectF(bar.left() + ColourBarNumbersAt, y, 0, 0),
                         Qt::AlignLeft | Qt::AlignVCenter | Qt::TextDontClip, tick.label);
    }
    painter.translate(place.right() - line / 2, place.center().y());
    painter.rotate(-90);
    painter.drawText(QRectF(), Qt::AlignCenter | Qt::TextDontClip, quantity);
    painter.restore();
}

} // namespace lockstep
