#include "core/start/PatchedProduct.h"

#include "core/coupling/SparseCoupling.h"
#include "core/start/PairMoves.h"

namespace lockstep {

PatchedProduct::PatchedProduct(const SparseMatrix &p, const SparseMatrix &q, SparseMatrix patches)
    : m_independent(p, q), m_product(p, q), m_patches(std::move(patches)),
      m_patched(pairsWhere(m_patches.size(), [this](int pair) { return isPatched(pair); }))
{
}

std::vector<Transition> PatchedProduct::row(int pair) const
{
    requirePair(pair);
    return isPatched(pair) ? transitionsIn(m_patches, pair) : m_independent.row(pair);
}

std::size_t PatchedProduct::bytes() const
{
    return 3 * m_independent.bytes() + m_patches.bytes(); // the operator holds each chain twice
}

int PatchedProduct::draw(int pair, double first, double second) const
{
    requirePair(pair);
    return isPatched(pair) ? Coupling::draw(pair, first, second) : m_independent.draw(pair, first, second);
}

void PatchedProduct::apply(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    m_product.apply(in, out, execution);
    for (const int pair : m_patched) {
        out[pair] = 0;
        m_patches.forEachIn(
            pair, [&](int target, double probability) { out[pair] += probability * (in[pair] - in[target]); });
    }
}

void PatchedProduct::applyTransposed(std::span<const double> in, std::span<double> out,
                                     const Execution &execution) const
{
    std::vector<double> unpatched(in.begin(), in.end());
    for (const int pair : m_patched)
        unpatched[pair] = 0;
    m_product.applyTransposed(unpatched, out, execution);
    for (const int pair : m_patched) {
        m_patches.forEachIn(pair, [&](int target, double probability) {
            const double flow = target == pair ? 0 : probability * in[pair];
            out[pair] += flow;
            out[target] -= flow;
        });
    }
}

void PatchedProduct::sweep(const PairSweep &equations, const Execution &execution) const
{
    PairSweep patched = equations;
    patched.patches = m_patched.empty() ? nullptr : &m_patches;
    m_product.sweep(patched, execution);
}

double PatchedProduct::leaving(int pair) const
{
    if (!isPatched(pair))
        return m_product.leaving(pair);
    double total = 0;
    m_patches.forEachIn(pair, [&](int target, double probability) { total += target == pair ? 0 : probability; });
    return total;
}

} // namespace lockstep
