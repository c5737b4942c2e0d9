#include "core/chain/Generators.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"

#include <map>

namespace lockstep {

namespace {

template <typename Entry>
Matrix filled(int rows, int columns, Entry entry)
{
    Matrix matrix(rows, columns);
    std::ranges::generate(matrix.values(), entry);
    return matrix;
}

using WeightRow = std::map<int, double>;

Chain walkOn(const std::vector<WeightRow> &rows)
{
    SparseMatrix transitions;
    for (const WeightRow &row : rows) {
        for (const auto &[target, weight] : row)
            if (weight > 0)
                transitions.append(target, weight);
        transitions.endRow();
        const int last = transitions.size() - 1;
        normalise(std::span(transitions.values).subspan(transitions.starts[last]));
    }
    return Chain(std::move(transitions));
}

Chain ringChain(int size, double back, double forward, double stay)
{
    std::vector<WeightRow> rows(size);
    for (int i = 0; i < size; ++i) {
        rows[i][(i + size - 1) % size] += back;
        rows[i][(i + 1) % size] += forward;
        rows[i][i] += stay;
    }
    return walkOn(rows);
}

} // namespace

Chain softmaxChain(int size, double weight, Random &random)
{
    return randomWalk(filled(size, size, [&] { return std::exp(weight * random.normal()); }));
}

Matrix softmaxFamilyCost(int rows, int columns, Random &random)
{
    Matrix cost = filled(rows, columns, [&] { return std::abs(random.normal()); });
    const double largest = largestMagnitude(cost.values());
    for (double &value : cost.values())
        value /= largest;
    return cost;
}

Matrix uniformRandomCost(int rows, int columns, Random &random)
{
    return filled(rows, columns, [&] { return random.uniform(); });
}

Chain randomChain(int size, int successors, Random &random)
{
    std::vector<int> tour = placesInOrder(size);
    for (int i = size - 1; i > 0; --i)
        std::swap(tour[i], tour[random.below(i + 1)]);

    std::vector<WeightRow> rows(size);
    for (int i = 0; i < size; ++i) {
        // The first successor follows a tour of all states, which makes the chain irreducible.
        WeightRow &row = rows[tour[i]];
        int target = tour[(i + 1) % size];
        while (std::ssize(row) < std::clamp(successors, 1, size)) {
            while (row.contains(target))
                target = random.below(size);
            row[target] = 1 - random.uniform();
        }
    }
    return walkOn(rows);
}

Chain cycleChain(int size, double forward)
{
    return ringChain(size, 0, forward, 1 - forward);
}

Chain lazyRingWalk(int size, double stay)
{
    return ringChain(size, (1 - stay) / 2, (1 - stay) / 2, stay);
}

Chain birthDeathChain(int size, double up, double down)
{
    constexpr double Rounding = 1e-12; // 1 − 0.7 − 0.3 is not quite 0, and must not become a move
    const double stay = 1 - up - down;
    if (stay < -Rounding)
        throw InputError("The chances of moving up and down add to more than 1.");
    std::vector<WeightRow> rows(size);
    for (int i = 0; i < size; ++i) {
        rows[i][std::max(i - 1, 0)] += down;
        rows[i][std::min(i + 1, size - 1)] += up;
        rows[i][i] += stay > Rounding ? stay : 0;
    }
    return walkOn(rows);
}

Chain randomWalk(const Matrix &weights)
{
    SparseMatrix transitions = SparseMatrix::fromDense(weights);
    for (int i = 0; i < transitions.size(); ++i)
        normalise(std::span(transitions.values).subspan(transitions.starts[i], transitions.lengthOf(i)));
    return Chain(std::move(transitions));
}

} // namespace lockstep
