#include "tests/support/RandomProblems.h"

#include "core/base/Numeric.h"
#include "core/chain/Generators.h"

#include <QTest>

#include <array>

namespace lockstep::test {
namespace {

constexpr std::array Kinds{NamedKind{"dense", Kind::Dense},
                           NamedKind{"sparse", Kind::Sparse},
                           NamedKind{"uniform", Kind::Uniform},
                           NamedKind{"periodic", Kind::Periodic},
                           NamedKind{"absorbing", Kind::Absorbing},
                           NamedKind{"reducible", Kind::Reducible},
                           NamedKind{"deterministic", Kind::Deterministic},
                           NamedKind{"ring", Kind::Ring},
                           NamedKind{"sticky", Kind::Sticky},
                           NamedKind{"dusty", Kind::Dusty}};

/// `weightOf(from, to)` may be zero anywhere; a row of zeros becomes a self-loop.
template <typename Weight>
Chain chainFromWeights(int size, Weight weightOf)
{
    Matrix weights(size, size);
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to)
            weights(from, to) = weightOf(from, to);
        if (sum(weights.row(from)) == 0)
            weights(from, from) = 1;
    }
    return randomWalk(weights);
}

} // namespace

std::span<const NamedKind> kinds()
{
    return Kinds;
}

void addKindRows()
{
    QTest::addColumn<Kind>("kind");
    for (const auto &[name, kind] : Kinds)
        QTest::newRow(name) << kind;
}

Chain chainOfKind(Kind kind, int size, Random &random)
{
    const auto weight = [&] { return 0.05 + random.uniform(); };
    const auto sometimes = [&](double value) { return random.below(2) == 0 ? value : 0.0; };
    switch (kind) {
    case Kind::Dense:
        return softmaxChain(size, 1, random);
    case Kind::Sparse:
        return randomChain(size, std::min(size, 2), random);
    case Kind::Uniform:
        return chainFromWeights(size, [&](int, int) { return random.below(4) == 0 ? 0 : 1; });
    case Kind::Periodic: {
        const int period = std::min(size, 2 + random.below(2));
        return chainFromWeights(size,
                                [&](int from, int to) { return (from + 1) % period == to % period ? weight() : 0; });
    }
    case Kind::Absorbing:
        return chainFromWeights(size, [&](int from, int) { return from < 2 ? 0 : weight(); });
    case Kind::Reducible:
        return chainFromWeights(size, [&](int from, int to) {
            return from == 4 || from / 2 == to / 2 ? weight() : sometimes(from > 4 ? weight() : 0);
        });
    case Kind::Deterministic: {
        int target = 0;
        return chainFromWeights(
            size, [&](int, int to) { return to == (target = to == 0 ? random.below(size) : target) ? 1 : 0; });
    }
    case Kind::Ring:
        return lazyRingWalk(size, sometimes(0.5));
    case Kind::Sticky: {
        const double leak = std::pow(10.0, -2 - random.below(5));
        return chainFromWeights(size, [&](int from, int to) { return from == to ? 1 : leak * weight(); });
    }
    case Kind::Dusty: {
        const Matrix base = randomChain(size, std::min(size, 2), random).transitions().toDense();
        return chainFromWeights(size, [&](int from, int to) {
            return base(from, to) + sometimes(std::pow(10.0, -17 - random.below(304)));
        });
    }
    }
    Q_UNREACHABLE();
}

Problem problemOfKind(Kind kind, std::uint64_t seed, int largestSize)
{
    Random random(seed * 100 + static_cast<int>(kind));
    const Kind otherKind = random.below(3) == 0 ? Kinds[random.below(static_cast<int>(Kind::Sticky))].kind : kind;
    Chain x = chainOfKind(kind, 1 + random.below(largestSize), random);
    Chain y = chainOfKind(otherKind, 2 + random.below(largestSize - 1), random);
    Matrix cost = uniformRandomCost(x.size(), y.size(), random);
    if (const int levels = std::array{0, 2, 4}[random.below(3)]; levels > 0)
        for (double &value : cost.values())
            value = std::floor(levels * value);
    return {std::move(x), std::move(y), std::move(cost)};
}

Chain permuted(const Chain &chain, std::span<const int> newPlaceOf)
{
    Matrix moved(chain.size(), chain.size());
    for (int from = 0; from < chain.size(); ++from)
        chain.transitions().forEachIn(
            from, [&](int to, double probability) { moved(newPlaceOf[from], newPlaceOf[to]) = probability; });
    return Chain(moved);
}

std::vector<int> randomPermutation(int size, Random &random)
{
    std::vector<int> places(size);
    std::iota(places.begin(), places.end(), 0);
    for (int i = size - 1; i > 0; --i)
        std::swap(places[i], places[random.below(i + 1)]);
    return places;
}

} // namespace lockstep::test
