#include "ui/editor/ArrowTints.h"

#include "core/study/Mixing.h"
#include "ui/editor/DiagramScene.h"
#include "ui/playback/Explanations.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QPainter>

#include <cmath>

namespace lockstep {

ArrowTints::ArrowTints(SparseMatrix changes, const ColourScale &scale, double step)
    : m_changes(std::move(changes)), m_scale(scale), m_step(step)
{
    const std::ptrdiff_t mostBands = areCurvatures() ? 2000 : 30;
    constexpr double Faintest = 0.03;
    std::vector<std::pair<double, Spot>> arrows;
    for (int from = 0; from < size(); ++from)
        m_changes.forEachIn(from, [&](int to, double change) {
            if (std::abs(change) > Faintest * scale.high)
                arrows.push_back({std::abs(change), {from, to}});
        });
    const auto end = arrows.begin() + std::min(mostBands, std::ssize(arrows));
    std::ranges::partial_sort(arrows, end, std::greater(), &std::pair<double, Spot>::first);
    for (auto arrow = end; arrow != arrows.begin();)
        m_strongest.push_back((--arrow)->second);
}

ArrowTints ArrowTints::ofCurvatures(SparseMatrix curvatures)
{
    for (double &value : curvatures.values)
        value = std::abs(value) < Mixing::CurvatureRounding ? 0 : -value;
    const ColourScale scale = ColourScale::covering(ColourScale::Kind::Diverging, curvatures.values);
    return {std::move(curvatures), scale, 0};
}

QString ArrowTints::legend() const
{
    if (areCurvatures())
        return m_strongest.empty()
            ? QCoreApplication::translate("ArrowTints", "Every edge has curvature 0")
            : QCoreApplication::translate("ArrowTints", "Curvature: teal is positive, brown negative");
    return QCoreApplication::translate("ArrowTints", "Raising brown raises the cost; teal lowers it");
}

double ArrowTints::changeOf(Spot arrow) const
{
    if (arrow.state < 0 || arrow.state >= size())
        return NAN;
    const auto targets = m_changes.columnsOf(arrow.state);
    const auto found = std::ranges::lower_bound(targets, arrow.target);
    return found == targets.end() || *found != arrow.target ? NAN
                                                            : m_changes.valuesOf(arrow.state)[found - targets.begin()];
}

QColor ArrowTints::colourOf(Spot arrow) const
{
    return std::isnan(changeOf(arrow)) ? QColor() : m_scale.colourOf(changeOf(arrow));
}

QString ArrowTints::describe(Spot arrow) const
{
    const double change = changeOf(arrow);
    if (std::isnan(change))
        return {};
    if (areCurvatures())
        return QCoreApplication::translate("ArrowTints", "\nIts curvature is %1")
            .arg(shownNumber(change == 0 ? 0 : -change));
    return QCoreApplication::translate("ArrowTints", "\nRaising it by %1 %2")
        .arg(shownNumber(m_step), describeChange(std::abs(change) < 1e-9 * m_scale.high ? 0 : change));
}

std::pair<Matrix, ColourScale> ArrowTints::colouredValues(const Pooling &pooling) const
{
    Matrix blocks = pooling.blocks();
    for (int from = 0; from < size(); ++from)
        m_changes.forEachIn(from, [&](int to, double change) { pooling.add(blocks, from, to, change); });
    return {std::move(blocks), m_scale};
}

void ArrowTints::paint(QPainter &painter, const DiagramScene &scene) const
{
    if (size() != scene.chain().size())
        return;
    const double widest = m_strongest.size() > 40 ? 3 : std::clamp(0.5 * scene.radius(), 4.0, 13.0);
    for (const Spot arrow : m_strongest) {
        if (areCurvatures() && !scene.chain().row(arrow.state).find(arrow.target))
            continue;
        const double strength = std::abs(changeOf(arrow)) / m_scale.high;
        // The ends of the scale are too dark to draw an arrow over.
        painter.setPen(
            QPen(m_scale.colourOf(0.6 * changeOf(arrow)), widest * (0.5 + strength / 2), Qt::SolidLine, Qt::FlatCap));
        painter.drawPolyline(scene.shapeOf(arrow).line);
    }
}

} // namespace lockstep
