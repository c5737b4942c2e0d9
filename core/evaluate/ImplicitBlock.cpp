#include "core/evaluate/ImplicitBlock.h"

namespace lockstep {

ImplicitBlock::ImplicitBlock(const PreparedProblem &problem, const PairOperator &coupling, bool recurrent)
    : m_coupling(coupling), m_pairCount(problem.pairCount())
{
    m_classCount = recurrent ? problem.productClassCount() : 0;
    for (int pair = 0; pair < m_pairCount; ++pair) {
        if ((problem.productClassOf()[pair] >= 0) != recurrent)
            continue;
        m_pairs.push_back(pair);
        m_leaving.push_back(coupling.leaving(pair));
        if (m_classCount > 1)
            m_classOf.push_back(problem.productClassOf()[pair]);
    }
}

ImplicitBlock::ImplicitBlock(const PairOperator &coupling, int pairCount, std::vector<int> pairs, double discount)
    : m_coupling(coupling), m_pairCount(pairCount), m_pairs(std::move(pairs)), m_discount(discount)
{
    for (const int pair : m_pairs)
        m_leaving.push_back(1 - discount + discount * coupling.leaving(pair));
}

void ImplicitBlock::apply(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    applyWith(&PairOperator::apply, in, out, execution);
}

void ImplicitBlock::applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    applyWith(&PairOperator::applyTransposed, in, out, execution);
}

void ImplicitBlock::scatter(std::span<const double> part, std::span<double> all) const
{
    for (int i = 0; i < size(); ++i)
        all[m_pairs[i]] = part[i];
}

void ImplicitBlock::gatherInto(std::span<const double> all, std::span<double> part) const
{
    std::ranges::transform(m_pairs, part.begin(), [all](int pair) { return all[pair]; });
}

bool ImplicitBlock::precondition(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    if (m_classCount > 0 || !m_coupling.movesOn())
        return false;
    if (m_scales.empty()) {
        m_scales.resize(m_pairCount);
        scatter(transformed(m_leaving, [](double chance) { return chance > 0 ? 1 / chance : 1; }), m_scales);
    }
    m_allIn.resize(m_pairCount);
    m_allOut.resize(m_pairCount);
    scatter(in, m_allIn);
    m_coupling.sweep({m_allIn, m_scales, m_discount, m_allOut}, execution);
    gatherInto(m_allOut, out);
    return true;
}

void ImplicitBlock::applyWith(Product product, std::span<const double> in, std::span<double> out,
                              const Execution &execution) const
{
    if (size() == m_pairCount) {
        (m_coupling.*product)(in, out, execution);
    } else {
        m_allIn.resize(m_pairCount);
        m_allOut.resize(m_pairCount);
        scatter(in, m_allIn);
        (m_coupling.*product)(m_allIn, m_allOut, execution);
        gatherInto(m_allOut, out);
    }
    if (m_discount < 1)
        for (int i = 0; i < size(); ++i)
            out[i] = (1 - m_discount) * in[i] + m_discount * out[i];
}

} // namespace lockstep
