#include "core/transport/LawTransport.h"

#include "core/base/Numeric.h"

namespace lockstep {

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
    m_simplex.setCosts(m_table, 0);
    m_simplex.startGreedily();
    m_simplex.optimise();
    m_plan.clear();
    double cost = 0;
    m_simplex.forEachArc([&](int i, int j, double mass) {
        if (mass > 0)
            m_plan.push_back({from.places[i], to.places[j], mass});
        cost += mass * m_table(i, j);
    });
    return cost;
}

} // namespace lockstep
