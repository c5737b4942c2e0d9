#include "ui/playback/AbsentPairs.h"

#include "core/base/Numeric.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

namespace lockstep {
namespace {

/// The connected components of the independent coupling, each numbered by its first pair. Empty if they would take
/// long. X moves and then Y, so that a pair costs the sum of its numbers of moves and not their product.
std::vector<int> groupsOfPairs(const SparseMatrix &x, const SparseMatrix &y)
{
    const int width = y.size();
    if (!canFindAbsentPairs(x, y))
        return {};
    const std::array<SparseMatrix, 2> xMoves{x, x.transposed()};
    const std::array<SparseMatrix, 2> yMoves{y, y.transposed()};
    std::vector<int> groups(static_cast<std::size_t>(x.size()) * width, -1);
    std::vector<std::array<bool, 2>> wasHalfway(groups.size());
    std::vector<int> pending;
    const auto reach = [&](int pair, int group) {
        if (std::exchange(groups[pair], group) < 0)
            pending.push_back(pair);
    };
    for (int first = 0; first < std::ssize(groups); ++first) {
        if (groups[first] < 0)
            reach(first, first);
        while (!pending.empty()) {
            const int pair = pending.back();
            pending.pop_back();
            for (const int way : {0, 1}) {
                xMoves[way].forEachIn(pair / width, [&](int row, double) {
                    if (!std::exchange(wasHalfway[row * width + pair % width][way], true))
                        yMoves[way].forEachIn(pair % width,
                                              [&](int column, double) { reach(row * width + column, first); });
                });
            }
        }
    }
    return groups;
}

template <typename Matters>
std::vector<std::uint8_t> pairsOutside(const std::vector<int> &groups, Matters matters)
{
    std::vector<std::uint8_t> absent(groups.size());
    std::ranges::transform(groups, absent.begin(), std::not_fn(matters));
    const auto count = std::ranges::count(absent, 1);
    return count > 0 && count < std::ssize(absent) ? absent : std::vector<std::uint8_t>();
}

} // namespace

bool canFindAbsentPairs(const SparseMatrix &x, const SparseMatrix &y)
{
    constexpr double MostMoves = 3e5;
    return static_cast<double>(x.values.size()) * y.size() + static_cast<double>(y.values.size()) * x.size()
        <= MostMoves;
}

std::vector<std::uint8_t> pairsApartFrom(std::span<const double> law, const SparseMatrix &x, const SparseMatrix &y)
{
    const std::vector<int> groups = groupsOfPairs(x, y);
    std::vector<double> masses(groups.size());
    for (std::size_t pair = 0; pair < std::min(groups.size(), law.size()); ++pair)
        masses[groups[pair]] += law[pair];
    return pairsOutside(groups, [&](int group) { return masses[group] > 0; });
}

std::vector<std::uint8_t> pairsPricedOut(const Matrix &cost, const SparseMatrix &x, const SparseMatrix &y)
{
    const std::vector<int> groups = groupsOfPairs(x, y);
    std::vector<double> least(groups.size(), Infinity);
    std::vector<double> greatest(groups.size(), -Infinity);
    for (std::size_t pair = 0; pair < groups.size(); ++pair) {
        least[groups[pair]] = std::min(least[groups[pair]], cost.values()[pair]);
        greatest[groups[pair]] = std::max(greatest[groups[pair]], cost.values()[pair]);
    }
    double affordable = Infinity;
    for (const int group : groups)
        affordable = std::min(affordable, greatest[group]);
    return pairsOutside(groups, [&](int group) { return least[group] <= affordable; });
}

std::vector<double> valuesThatOccur(std::span<const double> values, std::span<const std::uint8_t> absent)
{
    std::vector<double> kept;
    kept.reserve(values.size());
    for (std::size_t pair = 0; pair < values.size(); ++pair)
        if (std::isfinite(values[pair]) && (absent.empty() || absent[pair] == 0))
            kept.push_back(values[pair]);
    return kept;
}

} // namespace lockstep
