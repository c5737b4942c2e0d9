#include "core/evaluate/KroneckerOperator.h"

#include "core/base/EigenViews.h"
#include "core/linear/Components.h"

namespace lockstep {
namespace {

/// I − P, with the diagonal summed from the other entries and stored first in each row.
SparseMatrix generatorOf(const SparseMatrix &transitions)
{
    SparseMatrix generator;
    for (int state = 0; state < transitions.size(); ++state) {
        generator.append(state, 0);
        transitions.forEachIn(state, [&](int target, double probability) {
            if (target != state) {
                generator.append(target, -probability);
                generator.values[generator.starts[state]] += probability;
            }
        });
        generator.endRow();
    }
    return generator;
}

void applyProduct(const SparseMatrix &a, const SparseMatrix &b, std::span<const double> in, std::span<double> out,
                  const Execution &execution)
{
    const std::size_t n = b.size();
    const double work = static_cast<double>(a.values.size() * n) + static_cast<double>(b.values.size()) * a.size();
    execution.forEachRange(a.size(), std::max(grainFor(a.size(), work), 4), [&](int begin, int end, int) {
        // Four rows at a time share each pass over B, whose short rows would otherwise cost more than its entries.
        Eigen::Matrix4Xd moved = Eigen::Matrix4Xd::Zero(4, b.size());
        for (int first = begin; first < end; first += 4) {
            const int count = std::min(4, end - first);
            for (int k = 0; k < count; ++k) {
                const std::span<double> row = out.subspan((first + k) * n, n);
                std::ranges::fill(row, 0.0);
                a.forEachIn(first + k, [&](int target, double rate) {
                    mutableView(row) += rate * view(in.subspan(target * n, n));
                });
                moved.row(k) = view(in.subspan((first + k) * n, n)) - view(row);
            }
            for (int y = 0; y < b.size(); ++y) {
                Eigen::Vector4d total = Eigen::Vector4d::Zero();
                b.forEachIn(y, [&](int target, double rate) { total += rate * moved.col(target); });
                for (int k = 0; k < count; ++k)
                    out[(first + k) * n + y] += total[k];
            }
        }
    });
}

} // namespace

KroneckerOperator::KroneckerOperator(const SparseMatrix &p, const SparseMatrix &q)
    : m_a(generatorOf(p)), m_b(generatorOf(q)), m_aTransposed(m_a.transposed()), m_bTransposed(m_b.transposed())
{
    Components x = findComponents(p);
    Components y = findComponents(q);
    m_movesOn = x.movesOn() || y.movesOn();
    m_xOrder = std::move(x.states);
    m_yOrder = std::move(y.states);
}

void KroneckerOperator::apply(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    applyProduct(m_a, m_b, in, out, execution);
}

void KroneckerOperator::applyTransposed(std::span<const double> in, std::span<double> out,
                                        const Execution &execution) const
{
    applyProduct(m_aTransposed, m_bTransposed, in, out, execution);
}

void KroneckerOperator::sweep(const PairSweep &equations, const Execution &execution) const
{
    const auto &[paid, scales, discount, values, patches] = equations;
    const std::size_t n = m_b.size();
    std::ranges::fill(values, 0.0);
    std::vector<double> afterX(n); // the mean over X's move, of the values that are known so far
    for (const int x : m_xOrder) {
        execution.checkStop();
        std::ranges::fill(afterX, 0.0);
        for (int k = 1; k < m_a.lengthOf(x); ++k)
            mutableView(afterX) -= m_a.valuesOf(x)[k] * view(values.subspan(m_a.columnsOf(x)[k] * n, n));
        const double stay = 1 - m_a.valuesOf(x).front();
        for (const int y : m_yOrder) {
            const auto pair = static_cast<int>(x * n + y);
            double ahead = 0;
            if (patches && patches->lengthOf(pair) > 0) {
                patches->forEachIn(pair,
                                   [&, known = values](int target, double chance) { ahead += chance * known[target]; });
            } else {
                ahead = afterX[y];
                m_b.forEachIn(y, [&](int target, double rate) { ahead -= rate * afterX[target]; });
            }
            values[pair] = scales[pair] * (paid[pair] + discount * ahead);
            afterX[y] += stay * values[pair];
        }
    }
}

double KroneckerOperator::leaving(int pair) const
{
    const double a = m_a.valuesOf(pair / m_b.size()).front();
    const double b = m_b.valuesOf(pair % m_b.size()).front();
    return a + (1 - a) * b;
}

} // namespace lockstep
