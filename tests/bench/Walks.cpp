#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "tests/bench/Families.h"
#include "tests/bench/Tables.h"

#include <array>
#include <bit>

namespace lockstep::bench {
namespace {

/// `neighboursOf(vertex, random)` names vertices to join it to. The cost is the squared difference of degrees.
template <typename Neighbours>
Problem walksOnGraphs(int size, int seed, Neighbours neighboursOf)
{
    Random random(seed);
    std::array graphs{Matrix(size, size), Matrix(size, size)};
    for (Matrix &edges : graphs)
        for (int vertex = 1; vertex < size; ++vertex)
            for (const int other : neighboursOf(vertex, edges, random))
                edges(vertex, other) = edges(other, vertex) = other == vertex ? 0 : 1;
    return {randomWalk(graphs[0]), randomWalk(graphs[1]),
            tabulated(size, [&](int x, int y) { return std::pow(sum(graphs[0].row(x)) - sum(graphs[1].row(y)), 2); })};
}

/// An earlier vertex, with a chance that grows with its degree.
int popularBefore(int vertex, const Matrix &edges, Random &random)
{
    std::vector<int> ends{0};
    for (int other = 0; other < vertex; ++other)
        ends.insert(ends.end(), static_cast<std::size_t>(sum(edges.row(other))), other);
    return ends[random.below(static_cast<int>(ends.size()))];
}

Problem hubs(int size, int seed)
{
    return walksOnGraphs(size, seed, [](int vertex, const Matrix &edges, Random &random) {
        return std::array{popularBefore(vertex, edges, random), popularBefore(vertex, edges, random)};
    });
}

Problem trees(int size, int seed)
{
    return walksOnGraphs(size, seed, [](int vertex, const Matrix &, Random &random) {
        return std::array{vertex - 1 - random.below(std::min(vertex, 12))};
    });
}

Problem smallWorlds(int size, int seed)
{
    return walksOnGraphs(size, seed, [size](int vertex, const Matrix &, Random &random) {
        return std::array{vertex - 1, random.below(5) == 0 ? random.below(size) : (vertex + 2) % size};
    });
}

/// A clique of some size, with a path hanging from it.
Problem lollipops(int size, int seed)
{
    return walksOnGraphs(size, seed, [size, head = 0](int vertex, const Matrix &, Random &random) mutable {
        head = vertex == 1 ? size / 4 + random.below(size / 4) : head;
        std::vector<int> earlier(vertex < head ? vertex : 1);
        std::iota(earlier.rbegin(), earlier.rend(), vertex - static_cast<int>(earlier.size()));
        return earlier;
    });
}

Problem pageRanks(int size, int seed)
{
    const Problem links = hubs(size, seed);
    const auto surfer = [size](const Chain &walk) {
        return randomWalk(
            tabulated(size, [&](int from, int to) { return 0.85 * walk.transitions().at(from, to) + 0.15 / size; }));
    };
    return {surfer(links.x()), surfer(links.y()), tabulated(size, std::not_equal_to())};
}

/// Glauber's dynamics on a ring of spins, at two temperatures. The size is a power of two.
Problem spins(int size, int /*seed*/)
{
    const int count = std::countr_zero(static_cast<unsigned>(size));
    const auto dynamics = [=](double coldness) {
        Matrix moves(size, size);
        for (unsigned state = 0; state < static_cast<unsigned>(size); ++state) {
            const auto spinAt = [=](int site) {
                return (state >> static_cast<unsigned>(site % count) & 1U) != 0 ? 1 : -1;
            };
            for (int site = 0; site < count; ++site) {
                const double odds =
                    std::exp(-2 * coldness * spinAt(site) * (spinAt(site + 1) + spinAt(site + count - 1)));
                moves(static_cast<int>(state), static_cast<int>(state ^ 1U << static_cast<unsigned>(site))) =
                    odds / (1 + odds);
                moves(static_cast<int>(state), static_cast<int>(state)) += 1 / (1 + odds);
            }
        }
        return randomWalk(moves);
    };
    return {dynamics(1.5), dynamics(2), tabulated(size, [](unsigned x, unsigned y) { return std::popcount(x ^ y); })};
}

/// Top to random against transpositions, on the first decks of five cards. The size is 120.
Problem decks(int size, int /*seed*/)
{
    using Deck = std::array<int, 5>;
    std::vector<Deck> all{{0, 1, 2, 3, 4}};
    for (Deck deck = all.front(); std::ranges::next_permutation(deck).found;)
        all.push_back(deck);
    const auto apart = [&](int x, int y) {
        return std::inner_product(all.at(x).begin(), all.at(x).end(), all.at(y).begin(), 0, std::plus(),
                                  std::not_equal_to());
    };
    const auto isTopMoved = [&](int from, int to) {
        Deck deck = all.at(from);
        std::rotate(deck.begin(), deck.begin() + 1,
                    deck.begin() + (std::ranges::find(all.at(to), deck[0]) - all.at(to).begin()) + 1);
        return deck == all.at(to);
    };
    return {
        randomWalk(tabulated(size, isTopMoved)),
        randomWalk(tabulated(size, [&](int from, int to) { return from == to          ? 5
                                                               : apart(from, to) == 2 ? 2
                                                                                      : 0; })),
        tabulated(size, apart)};
}

/// Points along a wave, each of which moves to its ten nearest, and a little more often forward.
Problem clouds(int size, int seed)
{
    Random random(seed);
    std::array<std::vector<std::pair<double, double>>, 2> points;
    for (auto &cloud : points)
        for (int k = 0; k < size; ++k)
            cloud.emplace_back(4.0 * k / size + 0.3 * random.uniform(),
                               std::sin(6.0 * k / size) + 0.3 * random.uniform());
    const auto distances = [&](int from, int to) {
        return tabulated(size, [&](int i, int j) {
            return std::pow(points[from][i].first - points[to][j].first, 2)
                + std::pow(points[from][i].second - points[to][j].second, 2);
        });
    };
    const auto walk = [&](int cloud) {
        const Matrix squares = distances(cloud, cloud);
        return randomWalk(tabulated(size, [&](int i, int j) {
            const auto nearer =
                std::ranges::count_if(squares.row(i), [&](double square) { return square < squares(i, j); });
            return j != i && nearer <= 10 ? std::exp(20 * ((j - i + 0.0) / size - squares(i, j))) : 0;
        }));
    };
    return {walk(0), walk(1), distances(0, 1)};
}

constexpr std::array Walks{
    Family{"hubs", hubs},           Family{"trees", trees},          Family{"small-worlds", smallWorlds},
    Family{"lollipops", lollipops}, Family{"page-ranks", pageRanks}, Family{"spins", spins},
    Family{"decks", decks},         Family{"clouds", clouds}};

} // namespace

std::span<const Family> walkFamilies()
{
    return Walks;
}

} // namespace lockstep::bench
