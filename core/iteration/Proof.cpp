#include "core/iteration/Proof.h"

#include <algorithm>

namespace lockstep {

void Proof::raiseBounds(const Proof &cheaper, double unit)
{
    const auto better = [unit](double own, double other) { return std::max(own, other * unit); };
    m_bounds.overall = better(m_bounds.overall, cheaper.m_bounds.overall);
    std::ranges::transform(m_bounds.parts, cheaper.m_bounds.parts, m_bounds.parts.begin(), better);
    m_bounds.rounding = cheaper.m_bounds.rounding * unit;
}

} // namespace lockstep
