#include "tests/bench/Families.h"

#include "core/base/Numeric.h"
#include "core/chain/Generators.h"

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

Problem dense(int size, int seed)
{
    Random random(seed);
    Chain x = softmaxChain(size, 0.1, random);
    Chain y = softmaxChain(size, 0.1, random);
    return {std::move(x), std::move(y), softmaxFamilyCost(size, size, random)};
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
    Matrix cost(size, size);
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < size; ++j)
            cost(i, j) = std::pow(sum(x.row(i)) - sum(y.row(j)), 2);
    return {randomWalk(x), randomWalk(y), std::move(cost)};
}

Problem sparse(int size, int seed)
{
    return withRandomCost(seed, [size](Random &random) { return randomChain(size, 5, random); });
}

Problem rings(int size, int seed)
{
    return withRandomCost(seed, [size](Random &random) { return lazyRingWalk(size, 0.1 + 0.5 * random.uniform()); });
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

constexpr std::array Families{Family{"dense", dense}, Family{"blocks", blocks}, Family{"sparse", sparse},
                              Family{"rings", rings}, Family{"sticky", sticky}};

} // namespace

std::span<const Family> families()
{
    return Families;
}

} // namespace lockstep::bench
