#include "core/start/Settling.h"

#include "core/problem/ObjectiveTable.h"
#include "core/start/PairMoves.h"
#include "core/start/PlanFinder.h"

namespace lockstep {
namespace {

/// Works on a rank for each pair, which is also its cost in the transport problems that ask whether a plan exists.
class SettlingSearch {
public:
    SettlingSearch(const PreparedProblem &problem, const Execution &execution)
        : m_problem(problem), m_execution(execution), m_moves(problem.x().transitions, problem.y().transitions),
          m_out(2.0 * (problem.xSize() + problem.ySize())), m_ranks(problem.pairCount()), m_plans(problem.pairCount())
    {
    }

    Settling run() &&
    {
        using enum Settling::Fate;
        std::ranges::transform(m_problem.cost(), m_ranks.begin(), [&](double cost) { return cost == 0 ? In : m_out; });
        dropPairsThatMustLeave();
        const std::vector<int> settled = ranked(In);
        if (descriptionOf(m_problem.objective().kind).paysOnce)
            return endingAtACost(settled);
        Settling settling{std::vector(m_ranks.size(), Endless), matrixOfPlans(m_plans), {}};

        // Invariant: a pair is out only if no coupling is sure to settle from it. Each round puts more out, or is the
        // last.
        std::ranges::fill(m_ranks, In);
        while (!reachesFromEverywhere(settled, settling.restingPlans))
            dropPairsThatMustLeave();
        for (const int pair : ranked(In))
            settling.fates[pair] = Unsettled;
        for (const int pair : settled)
            settling.fates[pair] = Settled;
        settling.neededPlans = matrixOfPlans(m_plans);
        return settling;
    }

private:
    static constexpr double In = 0;
    static constexpr double Unreached = 1;

    /// No pair is endless then, and a pair that costs something keeps any plan, since nothing counts after it.
    Settling endingAtACost(std::span<const int> settled)
    {
        Settling settling{std::vector(m_ranks.size(), Settling::Fate::Unsettled), {}, matrixOfPlans(m_plans)};
        for (const int pair : settled)
            settling.fates[pair] = Settling::Fate::Settled;
        const std::vector<int> costly =
            pairsWhere(m_problem.pairCount(), [&](int pair) { return m_problem.cost()[pair] > 0; });
        std::vector<Plan> plans =
            cheapestPlans(m_problem, costly, std::vector<double>(m_ranks.size()), WholeCostTolerance, m_execution);
        for (std::size_t k = 0; k < costly.size(); ++k)
            m_plans[costly[k]] = std::move(plans[k]);
        settling.restingPlans = matrixOfPlans(m_plans);
        return settling;
    }

    std::vector<int> ranked(double rank) const
    {
        return pairsWhere(m_problem.pairCount(), [&](int pair) { return m_ranks[pair] == rank; });
    }

    std::vector<int> predecessorsRanked(double rank, std::span<const int> pairs)
    {
        std::vector<int> found = m_moves.predecessorsOf(pairs, m_execution);
        std::erase_if(found, [&](int pair) { return m_ranks[pair] != rank; });
        return found;
    }

    bool movesTo(double rank, const Plan &plan) const
    {
        return std::ranges::any_of(
            plan, [&](const Transition &move) { return move.probability > 0 && m_ranks[move.pair] == rank; });
    }

    /// Leaves the largest set in which every pair has a plan that stays, and those plans where they are needed.
    void dropPairsThatMustLeave()
    {
        for (std::vector<int> dropped = ranked(m_out); !dropped.empty();) {
            const std::vector<int> atRisk = predecessorsRanked(In, dropped);
            std::vector<Plan> plans = cheapestPlans(m_problem, atRisk, m_ranks, WholeCostTolerance, m_execution);
            dropped.clear();
            for (std::size_t k = 0; k < atRisk.size(); ++k) {
                const bool mustLeave = movesTo(m_out, plans[k]);
                m_plans[atRisk[k]] = mustLeave ? Plan() : std::move(plans[k]);
                if (mustLeave)
                    dropped.push_back(atRisk[k]);
            }
            for (const int pair : dropped)
                m_ranks[pair] = m_out;
        }
    }

    /// Searches back from Z, through plans that risk no pair that is out. Puts out what it does not reach.
    bool reachesFromEverywhere(const std::vector<int> &settled, const SparseMatrix &restingPlans)
    {
        std::ranges::replace(m_ranks, In, Unreached);
        std::ranges::fill(m_plans, Plan());
        for (const int pair : settled) {
            m_ranks[pair] = In;
            for (int k = 0; k < restingPlans.lengthOf(pair); ++k)
                m_plans[pair].push_back({restingPlans.columnsOf(pair)[k], restingPlans.valuesOf(pair)[k]});
        }
        std::vector<int> atRisk = predecessorsRanked(Unreached, ranked(m_out));
        std::ranges::sort(atRisk);
        for (std::vector<int> layer = settled; !layer.empty();) {
            layer = nextLayer(layer, atRisk);
            for (const int pair : layer)
                m_ranks[pair] = In;
        }
        const bool isEverywhere = std::ranges::count(m_ranks, Unreached) == 0;
        std::ranges::replace(m_ranks, Unreached, m_out);
        return isEverywhere;
    }

    /// A pair that is not at risk gets there by P⊗Q.
    std::vector<int> nextLayer(std::span<const int> layer, std::span<const int> atRisk)
    {
        std::vector<int> next;
        std::vector<int> inDoubt;
        for (const int pair : predecessorsRanked(Unreached, layer))
            (std::ranges::binary_search(atRisk, pair) ? inDoubt : next).push_back(pair);
        std::vector<Plan> plans = cheapestPlans(m_problem, inDoubt, m_ranks, WholeCostTolerance, m_execution);
        for (std::size_t k = 0; k < inDoubt.size(); ++k) {
            if (movesTo(In, plans[k]) && !movesTo(m_out, plans[k])) {
                m_plans[inDoubt[k]] = std::move(plans[k]);
                next.push_back(inDoubt[k]);
            }
        }
        return next;
    }

    const PreparedProblem &m_problem;
    const Execution &m_execution;
    PairMoves m_moves;
    /// More than any cycle of a plan can save among the other ranks, so that avoiding it comes first.
    double m_out;
    std::vector<double> m_ranks;
    std::vector<Plan> m_plans;
};

} // namespace

Settling Settling::of(const PreparedProblem &problem, const Execution &execution)
{
    if (!descriptionOf(problem.objective().kind).settles)
        return {std::vector(problem.pairCount(), Fate::Unsettled), {}, {}};
    return SettlingSearch(problem, execution).run();
}

} // namespace lockstep
