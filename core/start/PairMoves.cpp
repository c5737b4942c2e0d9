#include "core/start/PairMoves.h"

#include <algorithm>

namespace lockstep {

PairMoves::PairMoves(const SparseMatrix &p, const SparseMatrix &q)
    : m_intoX(p.transposed()), m_intoY(q.transposed()), m_isListed(static_cast<std::size_t>(p.size()) * q.size())
{
}

std::vector<int> PairMoves::predecessorsOf(std::span<const int> pairs, const Execution &execution)
{
    const int n = m_intoY.size();
    const auto stepBack = [&](std::span<const int> later, bool movesX) {
        std::vector<int> earlier;
        for (const int pair : later) {
            execution.checkStop();
            for (const int state : movesX ? m_intoX.columnsOf(pair / n) : m_intoY.columnsOf(pair % n)) {
                if (const int before = movesX ? state * n + pair % n : pair - pair % n + state; !m_isListed[before]) {
                    m_isListed[before] = true;
                    earlier.push_back(before);
                }
            }
        }
        for (const int pair : earlier)
            m_isListed[pair] = false;
        return earlier;
    };
    std::vector<int> found = stepBack(stepBack(pairs, true), false);
    std::ranges::sort(found);
    return found;
}

} // namespace lockstep
