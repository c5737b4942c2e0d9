#include "tests/kernels/References.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lockstep::test {

std::vector<double> randomValues(int size, Random &random)
{
    std::vector<double> values(size);
    std::ranges::generate(values, [&] { return 0.05 + random.uniform(); });
    return values;
}

std::vector<double> randomLaw(int size, Random &random)
{
    std::vector<double> law = randomValues(size, random);
    const double total = std::accumulate(law.begin(), law.end(), 0.0);
    for (double &mass : law)
        mass /= total;
    return law;
}

double largestGap(std::span<const double> first, std::span<const double> second)
{
    double largest = first.size() == second.size() ? 0 : INFINITY;
    for (std::size_t k = 0; k < std::min(first.size(), second.size()); ++k)
        largest = std::isnan(first[k] - second[k]) ? INFINITY : std::max(largest, std::abs(first[k] - second[k]));
    return largest;
}

std::vector<double> generatorTimes(const SparseMatrix &chain, std::span<const double> values, bool isTransposed)
{
    std::vector<long double> sums(values.size());
    for (int from = 0; from < std::ssize(values); ++from) {
        chain.forEachIn(from, [&](int to, long double probability) {
            sums[from] += probability * values[from];
            if (to < std::ssize(values))
                sums[isTransposed ? to : from] -= probability * values[isTransposed ? from : to];
        });
    }
    return {sums.begin(), sums.end()};
}

double planError(const Matrix &plan, std::span<const double> supply, std::span<const double> demand)
{
    std::vector<double> rowSums(plan.rows());
    std::vector<double> columnSums(plan.columns());
    for (int i = 0; i < plan.rows(); ++i) {
        for (int j = 0; j < plan.columns(); ++j) {
            rowSums[i] += plan(i, j);
            columnSums[j] += plan(i, j);
        }
    }
    return std::max({largestGap(rowSums, supply), largestGap(columnSums, demand), -std::ranges::min(plan.values())});
}

bool hasSavingCycle(const Matrix &plan, const Matrix &cost, double tolerance)
{
    std::vector<double> distance(plan.rows() + plan.columns());
    for (std::size_t round = 0; round <= distance.size(); ++round) {
        bool hasFallen = false;
        const auto relax = [&](int from, int to, double length) {
            if (distance[from] + length + tolerance < distance[to]) {
                distance[to] = distance[from] + length + tolerance;
                hasFallen = true;
            }
        };
        for (int i = 0; i < plan.rows(); ++i) {
            for (int j = 0; j < plan.columns(); ++j) {
                relax(i, plan.rows() + j, cost(i, j));
                if (plan(i, j) > 0)
                    relax(plan.rows() + j, i, -cost(i, j));
            }
        }
        if (!hasFallen)
            return false;
    }
    return true;
}

Matrix textbookSinkhorn(std::span<const double> supply, std::span<const double> demand, const Matrix &cost, double xi)
{
    const int m = cost.rows();
    const int n = cost.columns();
    std::vector<long double> plan;
    for (const long double entry : cost.values())
        plan.push_back(std::exp(-xi * entry));
    const auto scale = [](long double *line, int stride, int length, long double wanted) {
        long double total = 0;
        for (int k = 0; k < length; ++k)
            total += line[k * stride];
        for (int k = 0; k < length && total > 0; ++k)
            line[k * stride] *= wanted / total;
        return std::abs(total - wanted);
    };
    for (long double error = 1; error > 1e-14L;) {
        error = 0;
        for (int i = 0; i < m; ++i)
            error += scale(&plan[i * n], 1, n, supply[i]);
        for (int j = 0; j < n; ++j)
            scale(&plan[j], n, m, demand[j]);
    }
    return {m, n, std::vector<double>(plan.begin(), plan.end())};
}

} // namespace lockstep::test
