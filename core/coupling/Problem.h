#pragma once

#include "core/chain/Chain.h"

namespace lockstep {

/// Two chains and the cost of each pair of states. Pair (x, y) has the index x·n + y.
class Problem {
public:
    /// Throws InputError unless the cost is finite, with a row for each state of X and a column for each of Y.
    Problem(Chain x, Chain y, Matrix cost);

    const Chain &x() const { return m_x; }
    const Chain &y() const { return m_y; }
    const Matrix &cost() const { return m_cost; }
    int pairCount() const { return m_x.size() * m_y.size(); }

private:
    Chain m_x;
    Chain m_y;
    Matrix m_cost;
};

} // namespace lockstep
