#include "core/evaluate/KroneckerOperator.h"

#include "core/base/EigenViews.h"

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

double KroneckerOperator::leaving(int pair) const
{
    const double a = m_a.valuesOf(pair / m_b.size()).front();
    const double b = m_b.valuesOf(pair % m_b.size()).front();
    return a + (1 - a) * b;
}

} // namespace lockstep
