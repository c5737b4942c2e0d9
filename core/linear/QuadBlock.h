#pragma once

#include "core/linear/SparseRows.h"
#include "core/platform/Quadruple.h"

#include <span>

namespace lockstep {

inline Quad magnitudeOf(Quad value)
{
    return value < 0 ? -value : value;
}

/// As much of a SparseBlock as elimination needs, in quadruple precision.
struct QuadBlock {
    using Number = Quad;

    SparseRows<Quad> moves;
    std::vector<Quad> exitChances;
    bool isClosed = false;

    int size() const { return static_cast<int>(exitChances.size()); }
    int classCount() const { return isClosed ? 1 : 0; }
    std::span<const Quad> exits() const { return exitChances; }
    template <typename Visit>
    void forEachMove(int state, Visit visit) const
    {
        moves.forEachIn(state, visit);
    }
};

} // namespace lockstep
