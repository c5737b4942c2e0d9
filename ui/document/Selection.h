#pragma once

#include "core/project/Project.h"

#include <QObject>

namespace lockstep {

/// A state of one chain, or with a target, an arrow.
struct Spot {
    int state = -1;
    int target = -1;

    bool operator==(const Spot &) const = default;
};

/// Something in X, in Y, or in both: two states are a pair, and two arrows a move of the coupled chain.
struct Focus {
    Spot x;
    Spot y;

    static Focus onPair(int xState, int yState) { return {{xState}, {yState}}; }

    Spot &in(Side side) { return side == Side::X ? x : y; }
    const Spot &in(Side side) const { return side == Side::X ? x : y; }
    bool isEmpty() const { return x.state < 0 && y.state < 0; }
    /// Whether that pair has the states that this holds.
    bool admits(int xState, int yState) const
    {
        return (x.state < 0 || x.state == xState) && (y.state < 0 || y.state == yState);
    }
    /// −1 unless it holds a state of each chain, within these sizes.
    int pair(int m, int n) const
    {
        return x.state >= 0 && x.state < m && y.state >= 0 && y.state < n ? x.state * n + y.state : -1;
    }

    bool operator==(const Focus &) const = default;
};

/// The one selection that every view shows.
class Selection : public QObject {
    Q_OBJECT

public:
    const Focus &hovered() const { return m_hovered; }
    const Focus &picked() const { return m_picked; }
    const Focus &shown() const { return m_hovered.isEmpty() ? m_picked : m_hovered; }

    void hover(const Focus &focus);
    void pick(const Focus &focus);
    void hover(Side side, Spot spot);
    /// Keeps what is picked in the other chain, so that a click in each picks a pair.
    void pick(Side side, Spot spot);
    /// Picks it, and asks every view to bring it into sight.
    void reveal(const Focus &focus);
    void clear();

signals:
    void changed();
    void pickChanged();
    void revealed();

private:
    Focus m_hovered;
    Focus m_picked;
};

} // namespace lockstep
