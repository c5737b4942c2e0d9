#include "core/coupling/SparseCoupling.h"

#include <algorithm>

namespace lockstep {

std::vector<Transition> transitionsIn(const SparseMatrix &matrix, int row)
{
    std::vector<Transition> transitions;
    transitions.reserve(matrix.lengthOf(row));
    matrix.forEachIn(row, [&](int target, double probability) { transitions.push_back({target, probability}); });
    std::ranges::sort(transitions, {}, &Transition::pair);
    return transitions;
}

void appendRow(SparseMatrix &matrix, std::span<const Transition> row)
{
    for (const auto &[target, probability] : row)
        matrix.append(target, probability);
    matrix.endRow();
}

std::vector<Transition> SparseCoupling::row(int pair) const
{
    requirePair(pair);
    return transitionsIn(m_matrix, pair);
}

} // namespace lockstep
