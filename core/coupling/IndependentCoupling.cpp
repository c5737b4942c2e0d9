#include "core/coupling/IndependentCoupling.h"

#include "core/coupling/Draws.h"

namespace lockstep {

IndependentCoupling::IndependentCoupling(SparseMatrix x, SparseMatrix y) : m_x(std::move(x)), m_y(std::move(y)) {}

std::vector<Transition> IndependentCoupling::row(int pair) const
{
    requirePair(pair);
    const int n = m_y.size();
    std::vector<Transition> transitions;
    m_x.forEachIn(pair / n, [&](int x, double p) {
        m_y.forEachIn(pair % n, [&](int y, double q) {
            if (p * q > 0)
                transitions.push_back({x * n + y, p * q});
        });
    });
    return transitions;
}

int IndependentCoupling::draw(int pair, double first, double second) const
{
    requireDraw(pair, first, second);
    const int n = m_y.size();
    const int x = m_x.columnsOf(pair / n)[drawIndex(m_x.valuesOf(pair / n), first)];
    const int y = m_y.columnsOf(pair % n)[drawIndex(m_y.valuesOf(pair % n), second)];
    return x * n + y;
}

} // namespace lockstep
