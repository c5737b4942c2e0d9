#include "tests/bench/Families.h"

#include "core/base/Numeric.h"
#include "core/chain/Generators.h"

#include "tests/bench/Tables.h"
#include <array>

namespace lockstep::bench {
namespace {

template <typename MakeChain>
Problem withRandomCost(int seed, MakeChain makeChain)
{
    Random random(seed);
    Chain x = makeChain(random);
    Chain y = makeChain(random);
    Matrix cost = uniformRandomCost(x.size(), y.size(), random);
    return {std::move(x), std::move(y), std::move(cost)};
}

Problem softmax(int size, int seed, double weight)
{
    Random random(seed);
    Chain x = softmaxChain(size, weight, random);
    Chain y = softmaxChain(size, weight, random);
    return {std::move(x), std::move(y), softmaxFamilyCost(size, size, random)};
}

Problem dense(int size, int seed)
{
    return softmax(size, seed, 0.1);
}

Problem sharp(int size, int seed)
{
    return softmax(size, seed, 1);
}

Matrix fourBlockGraph(int size, Random &random)
{
    Matrix edges(size, size);
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < i; ++j)
            edges(i, j) = edges(j, i) =
                random.uniform() < (4 * i / size == 4 * j / size ? 0.9 : 0.1) || j == i - 1 ? 1 : 0;
    return edges;
}

Problem blocks(int size, int seed)
{
    Random random(seed);
    const Matrix x = fourBlockGraph(size, random);
    const Matrix y = fourBlockGraph(size, random);
    return {randomWalk(x), randomWalk(y),
            tabulated(size, [&](int i, int j) { return std::pow(sum(x.row(i)) - sum(y.row(j)), 2); })};
}

Problem sparse(int size, int seed)
{
    return withRandomCost(seed, [size](Random &random) { return randomChain(size, 5, random); });
}

/// Walks of unequal laziness, which cannot move as one, with the distance between them as the cost.
template <typename Distance>
Problem lazyWalks(int size, int seed, Distance distance)
{
    Random random(seed);
    const auto walk = [&](double stay) {
        Matrix weights = tabulated(size, [&](int i, int j) { return distance(i, j) == 1 ? 1 : 0; });
        for (int i = 0; i < size; ++i)
            weights(i, i) = sum(weights.row(i)) * stay / (1 - stay);
        return randomWalk(weights);
    };
    Chain x = walk(0.2 + 0.1 * random.uniform());
    return {std::move(x), walk(0.5 + 0.1 * random.uniform()), tabulated(size, distance)};
}

Problem rings(int size, int seed)
{
    return lazyWalks(size, seed, [size](int i, int j) { return std::min(std::abs(i - j), size - std::abs(i - j)); });
}

Problem grids(int size, int seed)
{
    const auto side = static_cast<int>(std::lround(std::sqrt(size)));
    return lazyWalks(side * side, seed,
                     [side](int i, int j) { return std::abs(i / side - j / side) + std::abs(i % side - j % side); });
}

Problem sticky(int size, int seed)
{
    return withRandomCost(seed, [size](Random &random) {
        Matrix weights = softmaxChain(size, 1, random).transitions().toDense();
        for (int i = 0; i < size; ++i)
            weights(i, i) = 1e4;
        return randomWalk(weights);
    });
}

constexpr std::array Families{Family{"dense", dense},   Family{"sharp", sharp},   Family{"grids", grids},
                              Family{"blocks", blocks}, Family{"sparse", sparse}, Family{"rings", rings},
                              Family{"sticky", sticky}};

} // namespace

std::span<const Family> families()
{
    return Families;
}

} // namespace lockstep::bench
