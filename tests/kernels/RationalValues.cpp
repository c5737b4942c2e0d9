#include "tests/kernels/RationalValues.h"

#include "core/base/Numeric.h"

#include <gmpxx.h>
#include <optional>
#include <utility>

namespace lockstep::test {

namespace {

/// Every double is a whole number over a power of two, so whole numbers serve, and need no common divisors found.
using Wholes = std::vector<mpz_class>;

int bitsAfterPoint(std::span<const double> values)
{
    std::size_t bits = 0;
    for (const double value : values)
        bits = std::max(bits, mpz_sizeinbase(mpq_class(value).get_den_mpz_t(), 2) - 1);
    return static_cast<int>(bits);
}

Wholes timesPowerOfTwo(std::span<const double> values, int bits)
{
    Wholes wholes;
    for (const double value : values)
        wholes.emplace_back(mpq_class(mpq_class(value) << bits));
    return wholes;
}

Wholes wholeLaw(const Matrix &transitions, int state, int bits)
{
    Wholes law = timesPowerOfTwo(transitions.row(state), bits);
    law[indexOfLargest(transitions.row(state))] += (mpz_class(1) << bits) - std::reduce(law.begin(), law.end());
    return law;
}

/// By successive shortest paths. The values and the plan are indexed by pair.
Wholes cheapestWholePlan(Wholes supply, Wholes demand, const Wholes &values)
{
    const std::size_t m = supply.size();
    const std::size_t n = demand.size();
    Wholes plan(m * n);
    for (std::size_t sink = 0; sink < n; sink += demand[sink] == 0 ? 1 : 0) {
        std::vector<std::optional<mpz_class>> distance(m + n);
        std::vector<std::size_t> before(m + n, m + n);
        for (std::size_t i = 0; i < m; ++i)
            if (supply[i] > 0)
                distance[i] = 0;
        bool isFalling = demand[sink] > 0;
        const auto relax = [&](std::size_t from, std::size_t to, const mpz_class &length) {
            if (distance[from] && (!distance[to] || *distance[from] + length < *distance[to])) {
                distance[to] = *distance[from] + length;
                before[to] = from;
                isFalling = true;
            }
        };
        if (!isFalling)
            continue;
        while (std::exchange(isFalling, false)) {
            for (std::size_t pair = 0; pair < m * n; ++pair) {
                relax(pair / n, m + pair % n, values[pair]);
                if (plan[pair] > 0)
                    relax(m + pair % n, pair / n, -values[pair]);
            }
        }
        mpz_class mass = demand[sink];
        std::size_t source = before[m + sink];
        for (; before[source] < m + n; source = before[before[source]])
            mass = std::min(mass, plan[source * n + before[source] - m]);
        mass = std::min(mass, supply[source]);
        supply[source] -= mass;
        demand[sink] -= mass;
        for (std::size_t node = m + sink; node != source; node = before[node]) {
            if (node >= m)
                plan[before[node] * n + node - m] += mass;
            else
                plan[node * n + before[node] - m] -= mass;
        }
    }
    return plan;
}

/// Bareiss's elimination, of equations with a dominant diagonal and the right side last. Returns the numerators, and
/// then their one denominator.
Wholes solveWholly(std::vector<Wholes> rows)
{
    const std::size_t size = rows.size();
    mpz_class pivot = 1;
    for (std::size_t k = 0; k < size; pivot = rows[k][k], ++k) {
        for (std::size_t i = k + 1; i < size; ++i) {
            for (std::size_t j = k + 1; j <= size; ++j) {
                rows[i][j] = rows[i][j] * rows[k][k] - rows[i][k] * rows[k][j];
                mpz_divexact(rows[i][j].get_mpz_t(), rows[i][j].get_mpz_t(), pivot.get_mpz_t());
            }
        }
    }
    Wholes solution(size + 1, pivot);
    for (std::size_t i = size; i-- > 0;) {
        solution[i] *= rows[i][size];
        for (std::size_t j = i + 1; j < size; ++j)
            solution[i] -= rows[i][j] * solution[j];
        solution[i] /= rows[i][i];
    }
    return solution;
}

/// Whether each pair can come to one that costs something and that is visited for ever.
std::vector<bool> paysForEver(const std::vector<Wholes> &plans, const Matrix &cost)
{
    const std::size_t size = plans.size();
    std::vector reaches(size, std::vector<bool>(size));
    for (std::size_t from = 0; from < size; ++from)
        for (std::size_t to = 0; to < size; ++to)
            reaches[from][to] = from == to || plans[from][to] > 0;
    for (std::size_t via = 0; via < size; ++via)
        for (std::size_t from = 0; from < size; ++from)
            for (std::size_t to = 0; to < size; ++to)
                reaches[from][to] = reaches[from][to] || (reaches[from][via] && reaches[via][to]);
    std::vector<bool> pays(size);
    for (std::size_t pair = 0; pair < size; ++pair) {
        bool recurs = cost.values()[pair] > 0;
        for (std::size_t other = 0; other < size; ++other)
            recurs = recurs && (!reaches[pair][other] || reaches[other][pair]);
        for (std::size_t from = 0; from < size; ++from)
            pays[from] = pays[from] || (recurs && reaches[from][pair]);
    }
    return pays;
}

} // namespace

Matrix rationalValues(const Problem &problem, const ObjectiveOptions &objective)
{
    const Matrix p = problem.x().transitions().toDense();
    const Matrix q = problem.y().transitions().toDense();
    const int size = problem.pairCount();
    const int lawBits = std::max(bitsAfterPoint(p.values()), bitsAfterPoint(q.values()));
    const int costBits = bitsAfterPoint(problem.cost().values());
    const Wholes cost = timesPowerOfTwo(problem.cost().values(), costBits);
    const mpq_class discount = objective.kind == Objective::Discounted
        ? mpq_class(objective.discount)
        : mpq_class(1 - (mpq_class(1) >> (64 + 3 * lawBits)));
    const mpz_class diagonal = discount.get_den() << lawBits;

    std::vector<Wholes> plans(size);
    Wholes values = cost;
    const auto improve = [&] {
        bool isBetter = false;
        const auto expected = [&](const Wholes &plan) {
            return std::inner_product(plan.begin(), plan.end(), values.begin(), mpz_class());
        };
        for (int pair = 0; pair < size; ++pair) {
            Wholes plan =
                cheapestWholePlan(wholeLaw(p, pair / q.rows(), lawBits), wholeLaw(q, pair % q.rows(), lawBits), values);
            if (plans[pair].empty() || expected(plan) < expected(plans[pair])) {
                plans[pair] = std::move(plan);
                isBetter = true;
            }
        }
        return isBetter;
    };
    while (improve()) {
        std::vector<Wholes> equations = plans;
        for (int pair = 0; pair < size; ++pair) {
            for (mpz_class &entry : equations[pair])
                entry *= -discount.get_num();
            equations[pair][pair] += diagonal;
            equations[pair].push_back(cost[pair]);
        }
        values = solveWholly(std::move(equations));
    }

    const bool isTotal = objective.kind == Objective::Total;
    const mpq_class unit = (isTotal ? mpq_class(1) : mpq_class(1 - discount)) * diagonal / (values.back() << costBits);
    const std::vector<bool> isInfinite = isTotal ? paysForEver(plans, problem.cost()) : std::vector<bool>(size);
    Matrix result(p.rows(), q.rows());
    for (int pair = 0; pair < size; ++pair)
        result.values()[pair] = isInfinite[pair] ? Infinity : mpq_class(values[pair] * unit).get_d();
    return result;
}

} // namespace lockstep::test
