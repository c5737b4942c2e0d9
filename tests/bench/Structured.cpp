#include "core/chain/Generators.h"
#include "tests/bench/Families.h"
#include "tests/bench/Tables.h"

#include <array>
#include <bit>

namespace lockstep::bench {
namespace {

/// A state with no move absorbs.
template <typename IsMove>
Chain chainWhere(int size, Random &random, IsMove isMove)
{
    Matrix weights =
        tabulated(size, [&](int from, int to) { return isMove(from, to) ? 0.2 + 0.8 * random.uniform() : 0; });
    for (int state = 0; state < size; ++state)
        weights(state, state) += std::ranges::max(weights.row(state)) == 0 ? 1 : 0;
    return randomWalk(weights);
}

/// As a model checker writes them: mostly one move on, some branches, and many ends. One state in `period` can go back.
Problem protocolWith(int size, int seed, int period)
{
    Random random(seed);
    const Chain chain = chainWhere(size, random, [&](int from, int to) {
        return from < size - size / 20
            && (to == from + 1 || (from % 3 == 0 && to == from + 2 + from % 31)
                || (from % period == period - 1 && to == from - 4));
    });
    return {chain, chain, tabulated(size, [](int x, int y) { return x == y ? 0 : 1; })};
}

Problem protocols(int size, int seed)
{
    return protocolWith(size, seed, size + 1);
}

Problem relays(int size, int seed)
{
    return protocolWith(size, seed, 10);
}

/// Stages of twenty states, and then one end, at which the cost is 0.
Problem stages(int size, int seed)
{
    Random random(seed);
    const auto isMove = [&](int from, int to) {
        return to / 20 == from / 20 + 1 && (to == std::min(from + 20, size - 1) || random.uniform() < 0.4);
    };
    Chain x = chainWhere(size, random, isMove);
    Chain y = chainWhere(size, random, isMove);
    Matrix cost = uniformRandomCost(size, size, random);
    cost(size - 1, size - 1) = 0;
    return {std::move(x), std::move(y), std::move(cost)};
}

/// The size is a power of two.
Problem cubes(int size, int /*seed*/)
{
    const double bits = std::countr_zero(static_cast<unsigned>(size));
    const Chain chain = randomWalk(tabulated(size, [bits](int from, int to) {
        return from == to ? bits : std::has_single_bit(static_cast<unsigned>(from ^ to)) ? 1 : 0;
    }));
    return {chain, chain, tabulated(size, [](int x, int y) { return x == y ? 0 : 1; })};
}

Problem bands(int size, int seed)
{
    Random random(seed);
    const auto isNear = [](int from, int to) { return std::abs(from - to) <= 2; };
    Chain x = chainWhere(size, random, isNear);
    return {std::move(x), chainWhere(size, random, isNear),
            tabulated(size, [size](int from, int to) { return std::abs(from - to) / (size - 1.0); })};
}

constexpr std::array Structured{Family{"protocols", protocols}, Family{"relays", relays}, Family{"stages", stages},
                                Family{"cubes", cubes}, Family{"bands", bands}};

} // namespace

std::span<const Family> structuredFamilies()
{
    return Structured;
}

} // namespace lockstep::bench
