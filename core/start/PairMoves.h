// Searches the moves of P⊗Q backwards, without forming it.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

namespace lockstep {

/// The possible moves of P⊗Q, followed backwards one chain at a time, so that the product is never formed.
class PairMoves {
public:
    PairMoves(const SparseMatrix &p, const SparseMatrix &q);

    /// The pairs that can move to any of these, each once.
    std::vector<int> predecessorsOf(std::span<const int> pairs, const Execution &execution);

private:
    SparseMatrix m_intoX;
    SparseMatrix m_intoY;
    std::vector<char> m_isListed; ///< All 0 between calls.
};

/// The pairs at which `holds`, ascending.
template <typename Predicate>
std::vector<int> pairsWhere(int pairCount, Predicate holds)
{
    std::vector<int> pairs;
    for (int pair = 0; pair < pairCount; ++pair)
        if (holds(pair))
            pairs.push_back(pair);
    return pairs;
}

} // namespace lockstep
