#include "core/start/PathSums.h"

#include "core/base/Numeric.h"
#include "core/coupling/SparseCoupling.h"
#include "core/entropic/EntropicProposal.h"
#include "core/linear/BlockSolver.h"
#include "core/linear/Components.h"
#include "core/start/PairMoves.h"
#include "core/start/PatchedProduct.h"

namespace lockstep {

PathSums::PathSums(const SparseMatrix &p, const SparseMatrix &q, const Coupling &coupling, double discount,
                   const Execution &execution, std::vector<int> stops)
    : m_p(p), m_q(q), m_coupling(coupling), m_discount(discount), m_execution(execution), m_stops(std::move(stops)),
      m_operator(dynamic_cast<const PairOperator *>(&coupling))
{
    if (const auto *const sparse = dynamic_cast<const SparseCoupling *>(&coupling); sparse && m_stops.empty())
        m_rows = &sparse->matrix();
    else if (!m_operator || coupling.pairCount() <= BlockSolver::DefaultDirectSize)
        writeOut(true);
}

PathTotals PathSums::totals(std::span<const double> paid, std::span<const double> guess)
{
    if (m_rows)
        return sparseTotals(*m_rows, paid, m_discount, guess, m_execution, pairsFromTheEnd(m_p, m_q));
    PathTotals totals{outline(paid)};
    const ImplicitBlock block = blockOfUnsettled(totals.values);
    if (block.size() == 0)
        return totals;
    const std::vector<double> owed = block.gather(paid);
    BlockSolution solution{block.gather(guess), {}};
    if (!IterativeSolver(block, ImplicitBlock::MaxIterations, m_execution).solve(owed, solution) && writeOut(false))
        return sparseTotals(*m_rows, paid, m_discount, guess, m_execution, pairsFromTheEnd(m_p, m_q));
    if (!std::isfinite(largestMagnitude(solution.values)))
        solution = {owed, {}, Infinity};
    if (m_discount == 1)
        std::ranges::transform(solution.values, owed, solution.values.begin(), clampedTotal);
    block.scatter(solution.values, totals.values);
    totals.residual = solution.residual;
    return totals;
}

std::vector<double> PathSums::visits(std::span<const double> start, std::span<const double> totals)
{
    if (m_rows)
        return sparseVisits(*m_rows, start, m_discount, totals, m_execution, pairsFromTheEnd(m_p, m_q));
    std::vector<double> visits(start.size());
    const ImplicitBlock block = blockOfUnsettled(totals);
    if (block.size() == 0)
        return visits;
    BlockSolution solution;
    const IterativeSolver solver(block, ImplicitBlock::MaxIterations, m_execution);
    if (!solver.solve(block.gather(start), solution, IterativeSolver::Side::Left) && writeOut(false))
        return sparseVisits(*m_rows, start, m_discount, totals, m_execution, pairsFromTheEnd(m_p, m_q));
    block.scatter(solution.values, visits);
    return visits;
}

std::vector<double> PathSums::expected(std::span<const double> values) const
{
    std::vector<double> ahead(values.size());
    if (m_rows) {
        for (int pair = 0; pair < m_rows->size(); ++pair)
            m_rows->forEachIn(pair, [&](int target, double chance) { ahead[pair] += chance * values[target]; });
    } else {
        m_operator->apply(values, ahead, m_execution);
        std::ranges::transform(values, ahead, ahead.begin(), std::minus());
    }
    return ahead;
}

std::vector<double> PathSums::push(std::span<const double> law) const
{
    std::vector<double> next(law.size());
    if (m_rows) {
        for (int pair = 0; pair < m_rows->size(); ++pair)
            if (const double mass = law[pair]; mass > 0)
                m_rows->forEachIn(pair, [&](int target, double probability) { next[target] += mass * probability; });
    } else {
        m_operator->applyTransposed(law, next, m_execution);
        std::ranges::transform(law, next, next.begin(),
                               [](double mass, double lost) { return std::max(mass - lost, 0.0); });
    }
    for (const int pair : m_stops)
        next[pair] = 0;
    return next;
}

bool PathSums::writeOut(bool forced)
{
    if (!forced
        && static_cast<double>(m_p.values.size()) * static_cast<double>(m_q.values.size()) > MostMovesWrittenOut)
        return false;
    m_writtenOut = std::make_unique<SparseMatrix>();
    for (int pair = 0; pair < m_coupling.pairCount(); ++pair) {
        m_execution.checkStop();
        appendRow(*m_writtenOut, isStop(pair) ? std::vector<Transition>() : m_coupling.row(pair));
    }
    m_rows = m_writtenOut.get();
    return true;
}

std::vector<double> PathSums::outline(std::span<const double> paid) const
{
    std::vector<double> totals(paid.size(), 1.0);
    if (m_discount < 1)
        return totals;
    const auto opposite = [](std::vector<bool> set) {
        set.flip();
        return set;
    };
    std::vector<bool> pays(paid.size());
    for (std::size_t pair = 0; pair < paid.size(); ++pair)
        pays[pair] = paid[pair] > 0;
    const std::vector<bool> isSettled = opposite(canReach(std::move(pays)));
    const std::vector<bool> isEndless = canReach(opposite(canReach(isSettled)));
    for (std::size_t pair = 0; pair < paid.size(); ++pair)
        totals[pair] = isSettled[pair] ? 0 : isEndless[pair] ? Infinity : 1;
    return totals;
}

std::vector<bool> PathSums::canReach(std::vector<bool> targets) const
{
    const auto *const product = dynamic_cast<const PatchedProduct *>(&m_coupling);
    const SparseMatrix intoByPatches = product ? product->patches().transposed() : SparseMatrix();
    PairMoves moves(m_p, m_q);
    std::vector<int> layer = pairsWhere(m_coupling.pairCount(), [&](int pair) { return targets[pair]; });
    for (auto left = m_coupling.pairCount() - std::ssize(layer); left > 0 && !layer.empty();
         left -= std::ssize(layer)) {
        std::vector<int> next;
        const auto reach = [&](int pair) {
            if (!targets[pair] && !isStop(pair)) {
                targets[pair] = true;
                next.push_back(pair);
            }
        };
        for (const int pair : moves.predecessorsOf(layer, m_execution))
            if (!product || !product->isPatched(pair))
                reach(pair);
        if (intoByPatches.size() > 0)
            for (const int pair : layer)
                intoByPatches.forEachIn(pair, [&](int before, double) { reach(before); });
        layer = std::move(next);
    }
    return targets;
}

ImplicitBlock PathSums::blockOfUnsettled(std::span<const double> totals) const
{
    const auto isUnsettled = [&](int pair) {
        return m_discount < 1 ? !isStop(pair) : totals[pair] > 0 && totals[pair] < Infinity;
    };
    return {*m_operator, m_coupling.pairCount(), pairsWhere(m_coupling.pairCount(), isUnsettled), m_discount};
}

} // namespace lockstep
