#pragma once

#include "core/project/ChainDraft.h"

#include <QFont>
#include <QPolygonF>

class QPainter;

namespace lockstep {

/// A chain's diagram pared down to what walkers need: its states as dots, the ways between them, and their names.
class Track {
public:
    using Ways = std::vector<std::pair<int, int>>;

    Track(const ChainDraft &chain, Ways ways, const QRectF &room, const QFont &font);

    /// Whether its diagram is a line, and no landscape.
    static bool isOnALine(const ChainDraft &chain);
    /// Whether its track is a line. That of bins always is, though their diagram spreads out to show its arrows.
    static bool isStraight(const ChainDraft &chain);

    /// Adds the moves of a chain whose states are these of the track's. With no places, they are its own.
    static void addWays(Ways &ways, const ChainDraft &chain, std::span<const int> places = {});
    /// In a pale shade of this colour.
    void draw(QPainter &painter, const QColor &colour, bool hasNames = true) const;

    /// Larger among few states.
    double walkerRadius() const { return m_walkerRadius; }
    QPointF centreOf(int state) const { return m_centres[state]; }
    /// −1 if none is near.
    int stateAt(const QPointF &point) const;

private:
    void drawNames(QPainter &painter, double dotRadius) const;

    QRectF m_room;
    QFont m_font;
    QPolygonF m_centres;
    double m_walkerRadius;
    double m_spacing = 0;                         ///< About how far apart neighbours are.
    std::vector<std::pair<int, QString>> m_names; ///< Of the states that have room for one.
    Ways m_ways;
};

} // namespace lockstep
