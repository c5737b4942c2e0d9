#include "core/coupling/Couplings.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <algorithm>

namespace lockstep {

int drawIndex(std::span<const double> probabilities, double uniform)
{
    int drawn = 0;
    for (int i = 0; i < std::ssize(probabilities) && uniform >= 0; ++i) {
        if (probabilities[i] > 0)
            drawn = i;
        uniform -= probabilities[i];
    }
    return drawn;
}

int drawPair(std::span<const Transition> entries, double uniform)
{
    if (entries.empty())
        throw InputError("A row of the coupling is empty.");
    for (const Transition &entry : entries) {
        uniform -= entry.probability;
        if (uniform < 0)
            return entry.pair;
    }
    return entries.back().pair;
}

void Coupling::requirePair(int pair) const
{
    if (pair < 0 || pair >= pairCount())
        throw InputError(concat("The coupling's pairs are numbered from 0 to ", pairCount() - 1, ", not ", pair, "."));
}

void Coupling::requireDraw(int pair, double first, double second) const
{
    requirePair(pair);
    if (!(first >= 0 && first <= 1 && second >= 0 && second <= 1))
        throw InputError(concat("A draw takes two numbers from 0 to 1, not ", first, " and ", second, "."));
}

int Coupling::draw(int pair, double first, double second) const
{
    requireDraw(pair, first, second);
    return drawPair(row(pair), first);
}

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
