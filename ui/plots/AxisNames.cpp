#include "ui/plots/AxisNames.h"

#include <qcustomplot.h>

#include <numeric>
#include <set>

namespace lockstep {
namespace {

int roundStride(double least)
{
    for (int decade = 1;; decade *= 10)
        for (const int stride : {decade, 2 * decade, 5 * decade})
            if (stride >= least)
                return stride;
}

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

} // namespace

void nameTicks(QCPAxis *axis, const HeatmapAxis &content, double pixels, double longestLabel)
{
    const QStringList &names = content.names;
    const QFontMetricsF metrics(axis->tickLabelFont());
    const auto labelOf = [&](int k) {
        return metrics.elidedText(names[k].simplified(), names[k].size() > 12 ? Qt::ElideMiddle : Qt::ElideRight,
                                  longestLabel);
    };
    const int first = std::max(qCeil(axis->range().lower), 0);
    const int last = std::min(qFloor(axis->range().upper), static_cast<int>(names.size()) - 1);
    const double perCell = std::max(pixels, 1.0) / axis->range().size();
    double extent = metrics.height() - 1;
    if (axis->orientation() == Qt::Horizontal) {
        double widest = 0;
        for (int k = last; k >= first; k -= 1 + (last - first) / 20)
            widest = std::max(widest, metrics.horizontalAdvance(labelOf(k)) + 4);
        const bool isTurned = widest > perCell && widest > 2.2 * extent;
        axis->setTickLabelRotation(isTurned ? -90 : 0);
        extent = isTurned ? extent : widest;
    }
    const double spacing = extent / perCell;
    const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (const int place : placesToName(content, first, last, spacing > 1 ? 1.2 * spacing : spacing))
        ticker->addTick(place, labelOf(place));
    axis->setTicker(ticker);
    axis->setTickLength(0, spacing > 1 ? 4 : 0);
    axis->setTickPen(QPen(content.colour));
}

} // namespace lockstep
