#pragma once

#include "core/base/SparseMatrix.h"
#include "ui/document/Selection.h"
#include "ui/editor/Pooling.h"
#include "ui/style/ColourScale.h"

class QPainter;

namespace lockstep {

class DiagramScene;

/// Colours one chain's arrows, in its diagram and its table, by what raising each by a step does to the cost, or by
/// their curvature.
class ArrowTints {
public:
    ArrowTints(SparseMatrix changes, const ColourScale &scale, double step);

    static ArrowTints ofCurvatures(SparseMatrix curvatures);

    QString legend() const;
    /// Those are held negated, so that teal is what helps, as it is for the cost. They have no step.
    bool areCurvatures() const { return m_step == 0; }

    int size() const { return m_changes.size(); }
    /// Invalid where there is no arrow, or its effect is not known.
    QColor colourOf(Spot arrow) const;
    /// A line for a tooltip, with its line break; or nothing.
    QString describe(Spot arrow) const;
    std::pair<Matrix, ColourScale> colouredValues(const Pooling &pooling) const;
    /// Bands for the arrows to be drawn over.
    void paint(QPainter &painter, const DiagramScene &scene) const;

private:
    double changeOf(Spot arrow) const;

    SparseMatrix m_changes;
    ColourScale m_scale;
    double m_step;
    std::vector<Spot> m_strongest; ///< Last the strongest, so that it lies on top.
};

} // namespace lockstep
