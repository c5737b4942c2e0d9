#pragma once

#include "core/project/Project.h"

#include <QRectF>

#include <optional>

class QPainter;

namespace lockstep {

/// Draws two states as what their attributes say they are, one over the other, with the places where they differ lit.
/// Attributes that are numbered from 1, such as bit_1, bit_2, …, are a row. A count of `balls` is an urn.
class StateRows {
public:
    using Pair = std::pair<int, int>;

    /// Absent unless every state of both chains has the same such attributes, with a few values among them.
    static std::optional<StateRows> of(const ChainDraft &x, const ChainDraft &y);

    bool differAt(Pair pair, int place) const;
    /// `pairs` has the states of X and Y, and then those of earlier steps, whose differences fade away underneath.
    void draw(QPainter &painter, const QRectF &room, std::span<const Pair> pairs) const;

private:
    enum class Look { Bits, Spins, Colours, Cards, Balls, Plain };

    int valueAt(Side side, int state, int place) const;
    void drawCell(QPainter &painter, const QRectF &cell, int value, const QColor &colour) const;
    /// These return the rectangle that they fill.
    QRectF drawRows(QPainter &painter, const QRectF &room, Pair pair) const;
    QRectF drawUrns(QPainter &painter, const QRectF &room, Pair pair) const;
    void drawHistory(QPainter &painter, const QRectF &room, std::span<const Pair> earlier) const;

    Look m_look = Look::Plain;
    int m_length = 0;
    std::vector<AttributeValue> m_values;       ///< The distinct ones, in order. An urn has none.
    std::array<std::vector<int>, 2> m_contents; ///< By state and place, indices of those. Or each state's balls.
};

} // namespace lockstep
