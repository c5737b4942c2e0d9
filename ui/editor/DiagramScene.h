#pragma once

#include "ui/document/Selection.h"
#include "ui/editor/Viewport.h"

#include <QFont>
#include <QPolygonF>

namespace lockstep {

struct ArrowShape {
    Spot spot;
    double probability = 0;
    QPolygonF line; ///< From rim to rim.
    QString label;  ///< Empty if there is no room for one.
    QRectF labelRect;

    bool isEdge = false; ///< It stands for the arrow back as well, and has no head.

    /// 0 is the tail and 1 the head.
    QPointF pointAt(double fraction) const;
};

/// The button on a state that is not yet valid.
struct FaultBadge {
    int state = 0;
    QString label;
    QRectF rect;
};

enum class Presence { Full, Faint, Hidden };

struct SceneDetail {
    /// A state with no arrows is then not yet a mistake. Nor is it in a chain that has none at all.
    bool isBeingDrawn = false;
    std::vector<Presence> presence = {}; ///< Of each state and the arrows out of it; empty if all are full.
    bool prefersEdges = false;           ///< A graph gets plain edges however small it is.
};

struct Hit {
    enum class Part { Nothing, State, Arrow, Label, Badge };

    Part part = Part::Nothing;
    Spot spot;
};

/// The area that two rectangles share.
double overlapOf(const QRectF &first, const QRectF &second);

/// A chain's diagram in screen coordinates, with as much detail as can be read at this size.
class DiagramScene {
public:
    /// All the arrows out of `focusState` are there, however many others are left out.
    DiagramScene(ChainDraft chain, const Viewport &viewport, const QRectF &frame, const QFont &font,
                 int focusState = -1, SceneDetail detail = {});

    const ChainDraft &chain() const { return m_chain; }
    const QFont &font() const { return m_font; }
    const QRectF &frame() const { return m_frame; }
    /// Nudges what is only just cut off.
    QRectF keptInFrame(QRectF rect) const;
    static double radiusAt(double scale, double lineHeight);
    double radius() const { return m_radius; }
    QPointF centreOf(int state) const { return m_viewport.toScreen(m_chain.positions()[state]); }
    QRectF rectOf(int state) const;
    /// Of everything that is drawn.
    QRectF bounds() const;

    const std::vector<int> &visibleStates() const { return m_visibleStates; }
    const std::vector<ArrowShape> &arrows() const { return m_arrows; }
    const std::vector<FaultBadge> &badges() const { return m_badges; }
    /// What to do next with a state that has no arrows yet. Unlike a badge, it is no button.
    const std::optional<FaultBadge> &hint() const { return m_hint; }
    bool isUnfinished(int state) const { return m_detail.isBeingDrawn && m_chain.row(state).arrows().empty(); }
    Presence presenceOf(int state) const
    {
        return m_detail.presence.empty() ? Presence::Full : m_detail.presence[state];
    }
    /// Of the line of an arrow with this probability.
    double thicknessOf(double probability) const;
    /// How many of each state's arrows are drawn, if not all.
    std::optional<int> arrowsPerState() const { return m_arrowsPerState; }
    bool isCrowded() const { return m_isCrowded; }

    /// Null if that arrow is not drawn.
    const ArrowShape *find(Spot spot) const;
    ArrowShape shapeOf(Spot spot) const;
    /// −1 if there is none.
    int stateAt(const QPointF &point) const;
    Hit hitAt(const QPointF &point) const;

private:
    void addArrows(int focusState);
    void addLabels(int focusState);
    QRectF clearestLabelRect(const ArrowShape &arrow, std::span<const QRectF> taken) const;
    void addBadges();
    FaultBadge badgeOf(int state, const QString &label) const;
    QPolygonF loopOf(int state) const;
    QPolygonF curveOf(Spot spot) const;
    bool isUndirected() const;

    ChainDraft m_chain;
    Viewport m_viewport;
    QRectF m_frame;
    QFont m_font;
    SceneDetail m_detail;
    double m_line;
    double m_radius;
    std::vector<int> m_visibleStates;
    std::vector<ArrowShape> m_arrows;
    std::vector<FaultBadge> m_badges;
    std::optional<FaultBadge> m_hint;
    std::optional<int> m_arrowsPerState;
    bool m_isCrowded = false;
};

} // namespace lockstep
