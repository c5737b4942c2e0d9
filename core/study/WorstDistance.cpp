#include "core/study/WorstDistance.h"

#include "core/base/EigenViews.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/ChainStructure.h"

namespace lockstep {
namespace {

/// d(t) can be exactly ¼, as for two states that stay three times in four, and rounding must not then add a step.
bool hasMixed(double distance)
{
    return distance <= 0.25 + 1e-13;
}

void requireRoomForLaws(int states, double copies)
{
    requireMemory(8 * copies * states * states, concat("Following a chain of ", states, " states from every start"));
}

/// What is this small cannot matter, and would slow the products down once it is denormal.
void renormalise(std::span<double> law)
{
    std::ranges::replace_if(law, [](double mass) { return mass < 1e-150; }, 0.0);
    normalise(law);
}

} // namespace

WorstDistance::WorstDistance(const SparseMatrix &moves, const Execution &execution)
    : m_moves(moves), m_execution(execution), m_stationary(stationaryMasses(moves, execution))
{
    requireRoomForLaws(moves.size(), 1);
    m_laws = Matrix::identity(moves.size());
    m_distances = {distanceOf(m_laws)};
}

std::vector<double> WorstDistance::upTo(int steps)
{
    while (std::ssize(m_distances) <= steps)
        step();
    return {m_distances.begin(), m_distances.begin() + steps + 1};
}

std::optional<double> WorstDistance::mixingTime()
{
    constexpr double SquaringsWorthOfSteps = 4;
    const double size = m_moves.size();
    const double affordable = SquaringsWorthOfSteps * size * size / static_cast<double>(m_moves.values.size());
    while (!hasMixed(m_distances.back()) && static_cast<double>(m_distances.size()) < affordable)
        step();
    const auto mixed = std::ranges::find_if(m_distances, hasMixed);
    return mixed == m_distances.end() ? mixingTimeBySquaring() : static_cast<double>(mixed - m_distances.begin());
}

void WorstDistance::step()
{
    const int size = m_moves.size();
    const int grain = grainFor(size, 1.0 * size * static_cast<double>(m_moves.values.size()));
    m_execution.forEachRange(size, grain, [&](int begin, int end, int) {
        for (int start = begin; start < end; ++start) {
            std::vector<double> next(size);
            for (int state = 0; state < size; ++state)
                if (const double mass = m_laws(start, state); mass > 0)
                    m_moves.forEachIn(state, [&](int target, double chance) { next[target] += mass * chance; });
            renormalise(next);
            std::ranges::copy(next, &m_laws(start, 0));
        }
    });
    m_distances.push_back(distanceOf(m_laws));
}

double WorstDistance::distanceOf(const Matrix &laws) const
{
    double worst = 0;
    for (int start = 0; start < laws.rows(); ++start)
        worst = std::max(worst, (view(laws.row(start)) - view(m_stationary)).lpNorm<1>() / 2);
    return worst;
}

Matrix WorstDistance::productOf(const Matrix &first, const Matrix &second) const
{
    const int size = first.rows();
    Matrix product(size, size);
    m_execution.forEachRange(size, grainFor(size, 1.0 * size * size * size), [&](int begin, int end, int) {
        for (int start = begin; start < end; ++start) {
            const std::span law(&product(start, 0), first.row(start).size());
            for (int state = 0; state < size; ++state)
                if (first(start, state) > 0)
                    mutableView(law) += first(start, state) * view(second.row(state));
            renormalise(law);
        }
    });
    return product;
}

/// d never rises. So P is squared until it has mixed, and the last time that has not is then found bit by bit.
std::optional<double> WorstDistance::mixingTimeBySquaring() const
{
    constexpr std::size_t MostSquarings = 50;
    requireRoomForLaws(m_moves.size(), 1);
    std::vector powers{m_moves.toDense()};
    while (!hasMixed(distanceOf(powers.back()))) {
        if (powers.size() > MostSquarings)
            return std::nullopt;
        requireRoomForLaws(m_moves.size(), 3);
        powers.push_back(productOf(powers.back(), powers.back()));
    }
    Matrix laws = Matrix::identity(m_moves.size());
    double time = 0;
    for (powers.pop_back(); !powers.empty(); powers.pop_back()) {
        if (Matrix later = productOf(laws, powers.back()); !hasMixed(distanceOf(later))) {
            laws = std::move(later);
            time += std::exp2(static_cast<double>(powers.size() - 1));
        }
    }
    return time + 1;
}

} // namespace lockstep
