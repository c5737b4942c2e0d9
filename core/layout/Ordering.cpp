#include "core/layout/Ordering.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/coupling/Alignment.h"

#include <numeric>

namespace lockstep {
namespace {

/// Centred and of unit variance under `masses`. Returns the deviation that it had.
double standardise(std::vector<double> &scores, std::span<const double> masses)
{
    const double mean = dot(scores, masses) / sum(masses);
    double variance = 0;
    for (std::size_t k = 0; k < scores.size(); ++k) {
        scores[k] -= mean;
        variance += masses[k] * scores[k] * scores[k];
    }
    const double deviation = std::sqrt(variance / sum(masses));
    for (double &score : scores)
        score = deviation > 0 ? score / deviation : 0;
    return deviation;
}

std::vector<double> placesUpTo(std::size_t count)
{
    std::vector<double> places(count);
    std::iota(places.begin(), places.end(), 0);
    return places;
}

std::vector<int> orderBy(std::span<const double> scores, std::span<const double> masses)
{
    std::vector<int> order = placesInOrder(scores.size());
    std::ranges::stable_sort(order, {}, [&](int state) { return masses[state] > 0 ? scores[state] : Infinity; });
    return order;
}

bool risesSteadily(const std::vector<double> &costs)
{
    return costs.size() > 2 && std::ranges::adjacent_find(costs, std::greater_equal()) == costs.end();
}

} // namespace

bool movesAlongALine(const SparseMatrix &transitions)
{
    constexpr double Unlikely = 0.05; // beside the state's likeliest move
    const int size = transitions.size();
    double jumps = 0;
    for (int state = 0; state < size; ++state) {
        double likeliest = 0;
        transitions.forEachIn(
            state, [&](int to, double chance) { likeliest = std::max(likeliest, to == state ? 0 : chance); });
        int first = state;
        int last = state;
        int count = 0;
        transitions.forEachIn(state, [&](int to, double chance) {
            if (to != state && chance >= Unlikely * likeliest) {
                first = std::min(first, to);
                last = std::max(last, to);
                ++count;
            }
        });
        if (last - first > 2 * count) // a drift may leave a gap, but a jump leaves a wide one
            return false;
        jumps += std::max(state - first, last - state);
    }
    return size > 1 && jumps > 0 && jumps / size <= std::max(1.0, size / 3.0);
}

bool hasNaturalOrder(const Problem &problem)
{
    const Matrix &cost = problem.cost();
    std::vector<double> firstColumn(cost.rows());
    for (int x = 0; x < cost.rows(); ++x)
        firstColumn[x] = cost(x, 0);
    return (risesSteadily({cost.row(0).begin(), cost.row(0).end()}) && risesSteadily(firstColumn))
        || (movesAlongALine(problem.x().transitions()) && movesAlongALine(problem.y().transitions()));
}

/// Each side's scores become the mean of its partners', in turn, which is the power method.
PairOrder matchedOrder(const Matrix &law, const Execution &execution)
{
    constexpr int MostRounds = 300;  // if it is slower, the next vector serves a picture as well
    constexpr double Settled = 1e-5; // of a standard deviation
    constexpr double NoDependence = 1e-6;
    const Marginals masses = marginalsOf(law);
    if (!(sum(masses.x) > 0))
        return {};
    Random random(1);
    std::vector<double> x(law.rows());
    std::vector<double> y(law.columns());
    std::ranges::generate(y, [&] { return random.normal(); });
    standardise(y, masses.y);
    for (int round = 0; round < MostRounds; ++round) {
        execution.checkStop();
        std::vector<double> next(y.size());
        for (int row = 0; row < law.rows(); ++row) {
            x[row] = masses.x[row] > 0 ? dot(law.row(row), y) / masses.x[row] : 0;
            const std::span<const double> line = law.row(row);
            for (std::size_t column = 0; column < next.size(); ++column)
                next[column] += line[column] * x[row];
        }
        for (std::size_t column = 0; column < next.size(); ++column)
            next[column] = masses.y[column] > 0 ? next[column] / masses.y[column] : 0;
        if (standardise(next, masses.y) < NoDependence * NoDependence)
            return {};
        const bool isSettled =
            std::ranges::equal(next, y, [](double a, double b) { return std::abs(a - b) < Settled; });
        y = std::move(next);
        if (isSettled)
            break;
    }
    // The sign is free. This one keeps nearer to the given order.
    std::vector<double> places = placesUpTo(x.size());
    standardise(places, masses.x);
    std::ranges::transform(places, masses.x, places.begin(), std::multiplies());
    if (dot(places, x) < 0)
        for (std::vector<double> *scores : {&x, &y})
            std::ranges::transform(*scores, scores->begin(), std::negate());
    return {orderBy(x, masses.x), orderBy(y, masses.y)};
}

double correlationOfPlaces(const Matrix &law)
{
    const Marginals masses = marginalsOf(law);
    if (!(sum(masses.x) > 0))
        return 0;
    std::vector<double> x = placesUpTo(law.rows());
    std::vector<double> y = placesUpTo(law.columns());
    standardise(x, masses.x);
    standardise(y, masses.y);
    double covariance = 0;
    for (int row = 0; row < law.rows(); ++row)
        covariance += x[row] * dot(law.row(row), y);
    return covariance / sum(masses.x);
}

} // namespace lockstep
