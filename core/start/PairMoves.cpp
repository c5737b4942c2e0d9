#include "core/start/PairMoves.h"

#include <utility>

namespace lockstep {

PairMoves::PairMoves(const SparseMatrix &p, const SparseMatrix &q)
    : m_intoX(p.transposed()), m_intoY(q.transposed()), m_isListed(static_cast<std::size_t>(p.size()) * q.size())
{
}

std::vector<int> PairMoves::predecessorsOf(std::span<const int> pairs, const Execution &execution)
{
    constexpr int PairsBetweenChecks = 1024;
    const int n = m_intoY.size();
    char *const isListed = m_isListed.data();
    const auto stepBack = [&](std::span<const int> later, bool movesX) {
        std::vector<int> earlier;
        for (int done = 0; const int pair : later) {
            if (done++ % PairsBetweenChecks == 0)
                execution.checkStop();
            const int y = pair % n;
            const int first = movesX ? y : pair - y;
            const int stride = movesX ? n : 1;
            for (const int state : movesX ? m_intoX.columnsOf(pair / n) : m_intoY.columnsOf(y))
                if (const int before = first + state * stride; std::exchange(isListed[before], 1) == 0)
                    earlier.push_back(before);
        }
        for (const int pair : earlier)
            isListed[pair] = 0;
        return earlier;
    };
    return stepBack(stepBack(pairs, true), false);
}

} // namespace lockstep
