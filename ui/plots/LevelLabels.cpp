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
                              return other.lineY > place.top() && other.lineY < place.bottom();
                          })};
    };
    for (const LevelLabel &label : labels) {
        const auto placeAt = [&](int slide, bool isAbove) {
            const double top = isAbove ? label.lineY - LineGap - label.size.height() : label.lineY + LineGap;
            return QRectF({area.right() - slide - label.size.width(), top}, label.size);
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
