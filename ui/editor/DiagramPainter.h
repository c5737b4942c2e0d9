#pragma once

#include "ui/editor/ChainFacts.h"
#include "ui/editor/DiagramScene.h"

#include <QColor>

#include "ui/editor/ArrowTints.h"
#include "ui/session/Categories.h"
#include <map>
#include <set>

class QPainter;

namespace lockstep {

/// A walker on its way along an arrow.
struct Walker {
    Spot move;
    double fraction = 0;
    std::vector<double> frequencies; ///< Of its visits to each state.
};

/// Each state's or move's share of the mass of what is picked in the other chain.
struct Partners {
    std::vector<double> states;
    std::map<std::pair<int, int>, double> moves;

    bool isEmpty() const { return states.empty() && moves.empty(); }
};

/// How to draw a scene. Whatever does not fit the scene's chain is ignored.
struct DiagramLook {
    /// A picture with something between its layers draws them apart.
    enum class Parts { All, Arrows, States, Highlight };

    QColor colour;
    std::shared_ptr<const ChainFacts> facts = {};
    Spot highlight = {};
    std::set<int> selectedStates = {};
    Spot selectedArrow = {};
    std::optional<Walker> walker = {};
    Partners partners = {};
    std::shared_ptr<const ArrowTints> tints = {};
    Parts parts = Parts::All;
    bool hasNames = true;
    std::vector<double> prominence = {}; ///< Which states deserve a name most, if not those of most mass.
    Categories categories = {};
};

/// Returns the bounds of the names, shares and bars that stand beside the states.
QRectF paintDiagram(QPainter &painter, const DiagramScene &scene, const DiagramLook &look);

void paintArrow(QPainter &painter, const QPolygonF &line, const QPen &pen, double headSize);

} // namespace lockstep
