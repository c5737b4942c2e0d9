#include "core/transport/LawTransport.h"

#include "core/base/Numeric.h"

namespace lockstep {

Law Law::ofRow(const SparseMatrix &moves, int state)
{
    return {{moves.columnsOf(state).begin(), moves.columnsOf(state).end()},
            {moves.valuesOf(state).begin(), moves.valuesOf(state).end()}};
}

Law Law::of(std::span<const double> probabilities)
{
    constexpr double Negligible = 1e-18; // under a hundredth of ε: it changes no sum with the rest of the law
    Law law;
    for (int place = 0; place < std::ssize(probabilities); ++place) {
        if (probabilities[place] > Negligible) {
            law.places.push_back(place);
            law.masses.push_back(probabilities[place]);
        }
    }
    normalise(law.masses);
    return law;
}

LawTransport::LawTransport(std::span<const double> cost, int columns, const Execution &execution)
    : m_cost(cost), m_columns(columns), m_simplex(static_cast<int>(cost.size() / columns), columns, execution)
{
}

double LawTransport::solve(const Law &from, const Law &to)
{
    m_table.gather(m_cost, m_columns, from.places, to.places);
    m_simplex.setMarginals(from.masses, to.masses);
    double cost = optimise(from, to);

    // A huge cost on an arc that the tree keeps without a flow blurs every potential. A plan that is optimal with such
    // costs capped, and that avoids them, is optimal without the cap.
    constexpr double Blurred = 1e-10; // of what is paid: a tenth of the gap of a proof
    constexpr double CapRatio = 1e4;  // of what is paid: rounding in the cap stays well under the above
    for (double paid = paidByPlan(); paid > 0 && m_simplex.valueUncertainty() > Blurred * paid;) {
        std::vector<Move> blurredPlan = m_plan;
        for (int i = 0; i < m_table.rows(); ++i)
            for (int j = 0; j < m_table.columns(); ++j)
                m_table(i, j) = std::min(m_table(i, j), CapRatio * paid);
        const double capped = optimise(from, to);
        if (!(capped < cost)) {
            m_plan = std::move(blurredPlan);
            break;
        }
        cost = capped;
        paid = paidByPlan();
    }
    return cost;
}

double LawTransport::paidByPlan() const
{
    double paid = 0;
    for (const Move &move : m_plan)
        paid += move.mass * std::abs(costOf(move));
    return paid;
}

double LawTransport::optimise(const Law &from, const Law &to)
{
    m_simplex.setCosts(m_table, 0);
    m_simplex.startGreedily();
    m_simplex.optimise();
    m_plan.clear();
    double cost = 0;
    m_simplex.forEachArc([&](int i, int j, double mass) {
        if (mass > 0)
            cost += mass * costOf(m_plan.emplace_back(Move{from.places[i], to.places[j], mass}));
    });
    return cost;
}

} // namespace lockstep
