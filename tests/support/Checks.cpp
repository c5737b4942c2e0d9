#include "tests/support/Checks.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Generators.h"

namespace lockstep::test {

std::string describeMismatch(double actual, double expected, const QVariant &context)
{
    return concat(formatExact(actual), " is not ", formatExact(expected), " (", qUtf8Printable(context.toString()),
                  ")");
}

std::string joined(const std::vector<std::string> &texts)
{
    std::string whole;
    for (const std::string &text : texts)
        whole += text + '\n';
    return whole;
}

std::string joined(const Notices &notices)
{
    return joined(linesOf(notices));
}

double spanOf(const Matrix &cost)
{
    return std::ranges::max(cost.values()) - std::ranges::min(cost.values());
}

double marginalError(const Problem &problem, const Coupling &coupling)
{
    const int n = problem.y().size();
    double worst = 0;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        std::vector<double> xErrors(problem.x().size());
        std::vector<double> yErrors(n);
        problem.x().transitions().forEachIn(pair / n, [&](int to, double probability) { xErrors[to] = probability; });
        problem.y().transitions().forEachIn(pair % n, [&](int to, double probability) { yErrors[to] = probability; });
        for (const auto &[target, probability] : coupling.row(pair)) {
            xErrors[target / n] -= probability;
            yErrors[target % n] -= probability;
            worst = std::max(worst, -probability);
        }
        worst = std::max({worst, largestMagnitude(xErrors), largestMagnitude(yErrors)});
    }
    return worst;
}

double stationarityError(const Coupling &coupling, std::span<const double> law)
{
    std::vector<double> imbalance(law.begin(), law.end());
    for (int pair = 0; pair < coupling.pairCount(); ++pair)
        for (const auto &[target, probability] : coupling.row(pair))
            imbalance[target] -= law[pair] * probability;
    double total = std::abs(sum(law) - 1);
    for (const double value : imbalance)
        total += std::abs(value);
    return total;
}

Problem forkProblem()
{
    const auto fork = [](double left) {
        return Chain(
            Matrix{{0, left, 1 - left, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}, {1, 0, 0, 0, 0}, {1, 0, 0, 0, 0}});
    };
    return {fork(0.25), fork(0.5),
            Matrix{{0, 100, 100, 100, 100},
                   {100, 0, 1, 100, 100},
                   {100, 1, 0, 100, 100},
                   {100, 100, 100, 1, 0},
                   {100, 100, 100, 0, 9}}};
}

Problem softmaxProblem(int size, std::uint64_t seed)
{
    Random random(seed);
    Chain x = softmaxChain(size, 0.1, random);
    Chain y = softmaxChain(size, 0.1, random);
    return {std::move(x), std::move(y), softmaxFamilyCost(size, size, random)};
}

} // namespace lockstep::test
