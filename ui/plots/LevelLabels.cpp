#include "ui/plots/LevelLabels.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lockstep {
namespace {

constexpr double LineGap = 1;
constexpr double Clearance = 4; // a dot's radius, and a little
constexpr int SlideStep = 6;

bool crosses(QPointF from, QPointF to, const QRectF &box)
{
    if (to.x() < box.left() || from.x() > box.right())
        return false;
    const auto heightAt = [&](double x) { return std::lerp(from.y(), to.y(), (x - from.x()) / (to.x() - from.x())); };
    const double entering = from.x() < box.left() ? heightAt(box.left()) : from.y();
    const double leaving = to.x() > box.right() ? heightAt(box.right()) : to.y();
    return std::min(entering, leaving) <= box.bottom() && std::max(entering, leaving) >= box.top();
}

bool crosses(const QPolygonF &curve, const QRectF &box)
{
    for (qsizetype k = 0; k < curve.size(); ++k)
        if (crosses(curve[std::max<qsizetype>(k - 1, 0)], curve[k], box))
            return true;
    return false;
}

/// The least and the greatest y of the label's line between these two x.
std::pair<double, double> reachOf(const LevelLabel &label, double left, double right)
{
    if (label.curve.isEmpty())
        return {label.lineY, label.lineY};
    const auto heightAt = [&](double x) {
        const auto to = std::ranges::lower_bound(label.curve.begin() + 1, label.curve.end() - 1, x, {}, &QPointF::x);
        const QPointF from = *(to - 1);
        return std::lerp(from.y(), to->y(), std::clamp((x - from.x()) / (to->x() - from.x()), 0.0, 1.0));
    };
    QList<double> heights{heightAt(left - Clearance), heightAt(right + Clearance)};
    for (const QPointF &point : label.curve)
        if (point.x() > left - Clearance && point.x() < right + Clearance)
            heights << point.y();
    return {std::ranges::min(heights) - Clearance, std::ranges::max(heights) + Clearance};
}

} // namespace

QList<QRectF> placeLevelLabels(const QList<LevelLabel> &labels, const QList<QPolygonF> &curves, const QRectF &area)
{
    QList<QRectF> places;
    // Faults are listed worst first, so the lexicographically least array is the best place.
    const auto faultsOf = [&](const QRectF &place) {
        const QRectF wide = place.adjusted(-Clearance, 0, Clearance, 0);
        const QRectF padded = wide.adjusted(0, -LineGap / 2, 0, LineGap / 2);
        return std::array{std::ranges::any_of(places, [&](const QRectF &other) { return other.intersects(wide); }),
                          place.center().y() < area.top() + place.height() / 4
                              || place.bottom() > area.bottom() + Clearance,
                          std::ranges::any_of(curves, [&](const QPolygonF &curve) { return crosses(curve, padded); }),
                          std::ranges::any_of(labels, [&](const LevelLabel &other) {
                              return other.curve.isEmpty() && other.lineY > place.top() && other.lineY < place.bottom();
                          })};
    };
    for (const LevelLabel &label : labels) {
        const auto placeAt = [&](int slide, bool isAbove) {
            const double last = area.right() - label.size.width();
            const double left =
                label.curve.isEmpty() ? last - slide : std::min(label.curve.front().x() + 3 * Clearance + slide, last);
            const auto [highest, lowest] = reachOf(label, left, left + label.size.width());
            return QRectF({left, isAbove ? highest - LineGap - label.size.height() : lowest + LineGap}, label.size);
        };
        QRectF best = placeAt(0, true);
        auto fewest = faultsOf(best);
        const double room = std::max(0.0, area.width() - label.size.width());
        for (int slide = 0; slide <= room && std::ranges::count(fewest, true) > 0; slide += SlideStep) {
            for (const QRectF &place : {placeAt(slide, true), placeAt(slide, false)}) {
                if (const auto faults = faultsOf(place); faults < fewest) {
                    best = place;
                    fewest = faults;
                }
            }
        }
        places << best;
    }
    return places;
}

} // namespace lockstep
