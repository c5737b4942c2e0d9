#include "ui/plots/AxisNames.h"

#include "ui/style/NumberFormat.h"
#include "ui/style/Theme.h"

#include <QPainter>
#include <QtMath>

#include <numeric>
#include <set>

namespace lockstep {
namespace {

bool areRisingNumbers(const QStringList &names)
{
    double last = -std::numeric_limits<double>::infinity();
    return std::ranges::all_of(names, [&](const QString &name) {
        bool isNumber = false;
        const double number = name.toDouble(&isNumber);
        return isNumber && std::exchange(last, number) < number;
    });
}

/// From `first` to `last`, at least `spacing` apart.
std::set<int> placesToName(const HeatmapAxis &content, int first, int last, double spacing)
{
    std::set<int> places;
    if (spacing <= 1 || content.marginal.empty() || areRisingNumbers(content.names)) {
        const int stride = roundStride(spacing);
        for (int place = (first + stride - 1) / stride * stride; place <= last; place += stride)
            places.insert(place);
        return places;
    }
    std::vector<int> heaviestFirst(std::max(last - first + 1, 0));
    std::iota(heaviestFirst.begin(), heaviestFirst.end(), first);
    const std::vector<double> &masses = content.target.empty() ? content.marginal : content.target;
    // In single precision, so that rounding does not reshuffle equal masses from step to step.
    std::ranges::stable_sort(heaviestFirst, std::greater(),
                             [&](int place) { return static_cast<float>(masses[place]); });
    for (const int place : heaviestFirst) {
        const auto next = places.lower_bound(qCeil(place - spacing + 1e-9));
        if (next == places.end() || *next >= place + spacing)
            places.insert(place);
    }
    return places;
}

QString shortened(const QString &name, const QFontMetricsF &metrics, double longest)
{
    const QString whole = name.simplified();
    return metrics.elidedText(whole, longest > 6 * metrics.height() ? Qt::ElideMiddle : Qt::ElideRight, longest + 0.5);
}

/// Upwards if it is turned.
void drawAbout(QPainter &painter, const QPointF &centre, bool isTurned, const std::function<void()> &draw)
{
    painter.save();
    painter.translate(centre);
    if (isTurned)
        painter.rotate(-90);
    draw();
    painter.restore();
}

} // namespace

double widestOf(const QStringList &names, const QFontMetricsF &metrics)
{
    constexpr qsizetype MostMeasured = 24;
    std::vector<QString> longest(std::min(names.size(), MostMeasured));
    std::ranges::partial_sort_copy(names, longest, std::greater(), &QString::size, &QString::size);
    double widest = 0;
    for (const QString &name : longest)
        widest = std::max(widest, metrics.horizontalAdvance(name.simplified()));
    // Digits differ in width, so a number that was not measured may be wider: 240 is, than 100 to 123.
    if (names.size() > MostMeasured && std::ranges::all_of(longest.front(), [](QChar c) { return c.isDigit(); }))
        for (char digit = '0'; digit <= '9'; ++digit)
            widest = std::max(widest, metrics.horizontalAdvance(QString(longest.front().size(), QLatin1Char(digit))));
    return std::ceil(widest);
}

void drawAxisNames(QPainter &painter, const HeatmapAxis &content, const NameLane &lane)
{
    const QFontMetricsF metrics(painter.font());
    const double line = metrics.height();
    const QRectF &rect = lane.rect;
    const double from = lane.isOfRows ? rect.top() : rect.left();
    const double to = lane.isOfRows ? rect.bottom() : rect.right();
    const int first = std::max(qCeil((from - lane.start) / lane.pitch - 0.5), 0);
    const int last = std::min(qFloor((to - lane.start) / lane.pitch - 0.5), static_cast<int>(content.names.size()) - 1);
    const bool isAcross = lane.isOfRows || lane.isTurned;
    const double extent = isAcross ? line - 2 : std::min(widestOf(content.names, metrics), lane.longest) + 3;
    const double spacing = extent / lane.pitch;
    for (const int place : placesToName(content, first, last, spacing > 1 ? 1.3 * spacing : spacing)) {
        const double middle = lane.start + (place + 0.5) * lane.pitch;
        const QString name = shortened(content.names[place], metrics, lane.longest);
        const double length = metrics.horizontalAdvance(name);
        const QPointF foot = lane.isOfRows ? QPointF(rect.right(), middle) : QPointF(middle, rect.top());
        const QPointF outwards = lane.isOfRows ? QPointF(-1, 0) : QPointF(0, 1);
        if (spacing > 1 && lane.pitch < line) {
            painter.setPen(theme::faded(lane.colour, 0.5));
            painter.drawLine(foot + outwards, foot + 3 * outwards);
        }
        painter.setPen(lane.colour);
        drawAbout(painter, foot + outwards * (isAcross ? NameGap + length / 2 : 3 + line / 2), lane.isTurned,
                  [&] { painter.drawText(QRectF(), Qt::AlignCenter | Qt::TextDontClip, name); });
    }
}

void drawAxisTitle(QPainter &painter, const QString &title, const QColor &colour, const QRectF &place)
{
    const bool isUpright = place.height() > place.width();
    const QString letter = title.size() == 1 || title.indexOf(':') == 1 ? title.first(1) : QString();
    const QFont plain = painter.font();
    QFont bold = plain;
    bold.setWeight(QFont::Bold);
    const QFontMetricsF metrics(plain);
    const double letterWidth = QFontMetricsF(bold).horizontalAdvance(letter);
    const QString rest = metrics.elidedText(title.sliced(letter.size()), Qt::ElideRight,
                                            std::max(place.width(), place.height()) - letterWidth);
    const double left = -(letterWidth + metrics.horizontalAdvance(rest)) / 2;
    const double baseline = metrics.capHeight() / 2;
    drawAbout(painter, place.center(), isUpright && !rest.isEmpty(), [&] {
        painter.setPen(theme::mutedInk());
        painter.drawText(QPointF(left + letterWidth, baseline), rest);
        painter.setFont(bold);
        painter.setPen(colour);
        painter.drawText(QPointF(left, baseline), letter);
    });
}

} // namespace lockstep
