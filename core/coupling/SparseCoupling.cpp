#include "core/coupling/SparseCoupling.h"

#include <algorithm>

namespace lockstep {

std::vector<Transition> SparseCoupling::row(int pair) const
{
    requirePair(pair);
    std::vector<Transition> transitions;
    transitions.reserve(m_matrix.lengthOf(pair));
    m_matrix.forEachIn(pair, [&](int target, double probability) { transitions.push_back({target, probability}); });
    std::ranges::sort(transitions, {}, &Transition::pair);
    return transitions;
}

} // namespace lockstep
