#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "tests/bench/Families.h"
#include "tests/bench/Tables.h"

#include <array>

namespace lockstep::bench {
namespace {

/// The cost is a power of the distance between the states.
Problem alongALine(const Matrix &x, const Matrix &y, int power = 1)
{
    return {randomWalk(x), randomWalk(y),
            tabulated(x.rows(), [&](int i, int j) { return std::pow(std::abs(i - j) / (x.rows() - 1.0), power); })};
}

/// `chance(state, direction)` is that of a step. What is left stays.
template <typename Chance>
Matrix stepsOfOne(int size, Chance chance)
{
    Matrix moves =
        tabulated(size, [&](int from, int to) { return std::abs(to - from) == 1 ? chance(from, to - from) : 0.0; });
    for (int state = 0; state < size; ++state)
        moves(state, state) = std::max(1 - sum(moves.row(state)), 0.0);
    return moves;
}

Problem queues(int size, int /*seed*/)
{
    const auto queue = [size](double arrival) {
        return stepsOfOne(size, [arrival](int, int way) { return way > 0 ? arrival : 0.5; });
    };
    return alongALine(queue(0.35), queue(0.45));
}

/// Metropolis walks over a barrier of this height.
template <int Height>
Problem wells(int size, int /*seed*/)
{
    const auto walk = [size](double height, double slope) {
        const auto energy = [=](int state) {
            const double place = 3.0 * state / (size - 1) - 1.5;
            return height * std::pow(place * place - 1, 2) + slope * place;
        };
        return stepsOfOne(
            size, [=](int state, int way) { return std::min(std::exp(energy(state) - energy(state + way)), 1.0) / 2; });
    };
    return alongALine(walk(Height, 0), walk(1.25 * Height, 0.5));
}

/// Wright and Fisher's model, neutral against selected.
Problem genes(int size, int /*seed*/)
{
    const auto population = [size](double advantage) {
        constexpr double Mutation = 1e-3;
        const int copies = size - 1;
        return tabulated(size, [=](int now, int next) {
            const double selected = now * (1 + advantage) / (copies + now * advantage);
            const double share = selected + Mutation * (1 - 2 * selected);
            return std::exp(next * std::log(share) + (copies - next) * std::log1p(-share) - std::lgamma(next + 1)
                            - std::lgamma(copies - next + 1) + std::lgamma(size));
        });
    };
    return alongALine(population(0), population(0.02));
}

/// Tauchen's discretisation of an autoregression.
Problem incomes(int size, int /*seed*/)
{
    const auto income = [size](double persistence) {
        const double width = 6 / std::sqrt(1 - persistence * persistence) / (size - 1);
        return tabulated(size, [=](int now, int next) {
            const double shock = width * (next - (size - 1) / 2.0 - persistence * (now - (size - 1) / 2.0));
            const double low = next == 0 ? -Infinity : shock - width / 2;
            const double high = next == size - 1 ? Infinity : shock + width / 2;
            const double side = shock < 0 ? -M_SQRT1_2 : M_SQRT1_2; // a tail keeps its digits on its own side
            return std::abs(std::erfc(side * low) - std::erfc(side * high));
        });
    };
    return alongALine(income(0.9), income(0.95), 2);
}

Problem urns(int size, int /*seed*/)
{
    const auto urn = [size](double pace) {
        return stepsOfOne(size,
                          [=](int balls, int way) { return pace * (way < 0 ? balls : size - 1 - balls) / (size - 1); });
    };
    return alongALine(urn(0.9), urn(0.6));
}

Problem ruins(int size, int /*seed*/)
{
    const auto game = [size](double win) {
        return stepsOfOne(size, [=](int purse, int way) {
            return purse % (size - 1) == 0 ? 0 : way > 0 ? win : 1 - win;
        });
    };
    return alongALine(game(0.5), game(0.47));
}

Problem epidemics(int size, int /*seed*/)
{
    const auto epidemic = [size](double contacts) {
        return stepsOfOne(size, [=](int ill, int way) {
            const double share = ill / (size - 1.0);
            return share * (way > 0 ? contacts * (1 - share) : 1) / (contacts + 1);
        });
    };
    return alongALine(epidemic(2), epidemic(3));
}

/// Snakes and ladders, begun again at the end.
Problem boards(int size, int seed)
{
    Random random(seed);
    const auto board = [&] {
        Matrix moves(size, size);
        std::vector<int> landing(size);
        for (int square = 0; square < size; ++square)
            landing[square] = random.below(6) == 0 ? random.below(size) : square;
        for (int square = 0; square < size; ++square)
            for (int die = 1; die <= 6; ++die)
                ++moves(square, landing[(square + die) % size]);
        return moves;
    };
    const Matrix first = board();
    return alongALine(first, board());
}

/// Credit ratings over a day, which seldom change, and then mostly by little.
Problem ratings(int size, int seed)
{
    Random random(seed);
    const auto day = [&] {
        return tabulated(size, [&](int from, int to) {
            return from == to ? 365 : random.uniform() * std::pow(0.2, std::abs(to - from));
        });
    };
    const Matrix first = day();
    return alongALine(first, day());
}

/// Stock under Poisson demand, filled up when it is low.
Problem stocks(int size, int /*seed*/)
{
    const auto shop = [size](int low, double demand) {
        Matrix moves(size, size);
        for (int stock = 0; stock < size; ++stock)
            for (int sold = 0; sold < 2 * size; ++sold)
                moves(stock, std::max((stock <= low ? size - 1 : stock) - sold, 0)) +=
                    std::exp(sold * std::log(demand) - demand - std::lgamma(sold + 1));
        return moves;
    };
    return alongALine(shop(size / 6, size / 8.0), shop(size / 3, size / 7.0));
}

constexpr std::array Textbook{
    Family{"queues", queues},   Family{"wells", wells<10>},     Family{"frozen-wells", wells<22>},
    Family{"genes", genes},     Family{"incomes", incomes},     Family{"urns", urns},
    Family{"ruins", ruins},     Family{"epidemics", epidemics}, Family{"boards", boards},
    Family{"ratings", ratings}, Family{"stocks", stocks}};

} // namespace

std::span<const Family> textbookFamilies()
{
    return Textbook;
}

} // namespace lockstep::bench
