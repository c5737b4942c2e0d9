#include "core/chain/Distances.h"

#include "core/base/Errors.h"
#include "core/base/Hops.h"
#include "core/base/Lists.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Bins.h"
#include "core/chain/Names.h"

#include <map>
#include <set>

namespace lockstep {
namespace {

/// The sum of `term` over the coordinates, for each row of `xs` with each of `ys`.
template <typename Term>
Matrix sumsOverColumns(const Matrix &xs, const Matrix &ys, Term term)
{
    Matrix cost = blankCost(xs.rows(), ys.rows());
    const Matrix columns = ys.transposed(); // so that the inner loop runs along memory
    for (int x = 0; x < cost.rows(); ++x)
        for (int k = 0; k < xs.columns(); ++k)
            for (int y = 0; y < cost.columns(); ++y)
                cost(x, y) += term(xs(x, k) - columns(k, y));
    return cost;
}

template <typename Term>
Matrix sumsOverAttributes(const CostRequest &request, Term term)
{
    const Matrix xs = numbersOf(request.x, request.attributes, "X");
    return sumsOverColumns(xs, numbersOf(request.y, request.attributes, "Y"), term);
}

Matrix directionsOf(const States &states, std::span<const std::string> attributes, std::string_view chain)
{
    Matrix vectors = numbersOf(states, attributes, chain);
    for (int state = 0; state < vectors.rows(); ++state) {
        const std::span row(&vectors(state, 0), attributes.size());
        const double largest = largestMagnitude(row);
        if (largest == 0)
            throw InputError(concat("The attributes of state ", inQuotes(states.names[state]), " of chain ", chain,
                                    " are all 0, so it has no direction for the cost \"cosine\"."));
        for (double &coordinate : row) // first, so that no square overflows or underflows
            coordinate /= largest;
        const double length = std::sqrt(dot(row, row));
        for (double &coordinate : row)
            coordinate /= length;
    }
    return vectors;
}

/// Empty unless each state has a number of its own as its value.
std::vector<double> distinctValuesOf(const States &states)
{
    const Matrix values = numbersIfWhole(states, std::array{std::string(ValueAttribute)});
    const std::set distinct(values.values().begin(), values.values().end());
    return distinct.size() == states.names.size() ? std::vector(values.values().begin(), values.values().end())
                                                  : std::vector<double>();
}

} // namespace

bool areRankedByValue(const States &x, const States &y)
{
    return !distinctValuesOf(x).empty() && !distinctValuesOf(y).empty();
}

Matrix blankCost(std::size_t rows, std::size_t columns)
{
    if (const double bytes = 8.0 * static_cast<double>(rows) * static_cast<double>(columns); bytes > 1e6)
        requireMemory(bytes, concat("A ", rows, "×", columns, " cost"));
    return {static_cast<int>(rows), static_cast<int>(columns)};
}

Matrix euclideanCost(const CostRequest &request)
{
    Matrix cost = squaredEuclideanCost(request);
    for (double &entry : cost.values())
        entry = std::sqrt(entry);
    return cost;
}

Matrix squaredEuclideanCost(const CostRequest &request)
{
    return sumsOverAttributes(request, [](double gap) { return gap * gap; });
}

Matrix manhattanCost(const CostRequest &request)
{
    return sumsOverAttributes(request, [](double gap) { return std::abs(gap); });
}

/// For unit vectors 1 − u·v is ½‖u − v‖², which is exactly 0 where they are equal, and never negative.
Matrix cosineCost(const CostRequest &request)
{
    const Matrix xs = directionsOf(request.x, request.attributes, "X");
    return sumsOverColumns(xs, directionsOf(request.y, request.attributes, "Y"),
                           [](double gap) { return gap * gap / 2; });
}

Matrix hammingCost(const CostRequest &request)
{
    std::map<AttributeValue, double> codeOf;
    const auto codesOf = [&](const States &states, std::string_view chain) {
        Matrix codes(static_cast<int>(states.names.size()), static_cast<int>(request.attributes.size()));
        for (int column = 0; column < codes.columns(); ++column) {
            int state = 0;
            for (const AttributeValue &value : valuesOf(states, request.attributes[column], chain))
                codes(state++, column) = codeOf.try_emplace(value, codeOf.size()).first->second;
        }
        return codes;
    };
    const Matrix xs = codesOf(request.x, "X");
    return sumsOverColumns(xs, codesOf(request.y, "Y"), [](double gap) { return gap == 0 ? 0.0 : 1.0; });
}

namespace {

/// How many places X's state stands after Y's.
Matrix rankDifferences(const CostRequest &request)
{
    std::vector<int> xs = placesInOrder(request.x.names.size());
    std::vector<int> ys = placesInOrder(request.y.names.size());
    if (areRankedByValue(request.x, request.y)) {
        const std::vector<double> ofX = distinctValuesOf(request.x);
        const std::vector<double> ofY = distinctValuesOf(request.y);
        std::set all(ofX.begin(), ofX.end());
        all.insert(ofY.begin(), ofY.end());
        const std::vector sorted(all.begin(), all.end());
        const auto placeOf = [&sorted](double value) {
            return static_cast<int>(std::ranges::lower_bound(sorted, value) - sorted.begin());
        };
        xs = transformed(ofX, placeOf);
        ys = transformed(ofY, placeOf);
    } else if (std::vector<int> inX = placesAmong(request.y.names, request.x.names); std::ranges::count(inX, -1) == 0) {
        ys = std::move(inX);
    } else if (std::vector<int> inY = placesAmong(request.x.names, request.y.names); std::ranges::count(inY, -1) == 0) {
        xs = std::move(inY);
    }
    Matrix cost = blankCost(xs.size(), ys.size());
    for (int x = 0; x < cost.rows(); ++x)
        for (int y = 0; y < cost.columns(); ++y)
            cost(x, y) = xs[x] - ys[y];
    return cost;
}

} // namespace

Matrix rankCost(const CostRequest &request)
{
    Matrix cost = rankDifferences(request);
    for (double &places : cost.values())
        places = std::abs(places);
    return cost;
}

Matrix aboveCost(const CostRequest &request)
{
    Matrix cost = rankDifferences(request);
    for (double &places : cost.values())
        places = places > 0 ? 1 : 0;
    return cost;
}

Matrix hopsCost(const CostRequest &request)
{
    const auto &[description, x, y, attributes] = request;
    if (!x.moves || !y.moves)
        throw InputError(concat("The cost \"hops\" needs moves, but chain ", x.moves ? "Y" : "X",
                                " has only symbols, which no arrows join."));
    // The vertices are the states of X, and then those of Y alone.
    const std::vector<int> ofX = placesInOrder(x.names.size());
    std::vector<int> ofY = placesAmong(y.names, x.names);
    std::size_t count = ofX.size();
    for (int &vertex : ofY)
        vertex = vertex < 0 ? static_cast<int>(count++) : vertex;
    std::vector<std::vector<int>> neighbours(count);
    const auto join = [&](const SparseMatrix &moves, const std::vector<int> &vertexOf) {
        for (int from = 0; from < moves.size(); ++from)
            moves.forEachIn(from, [&](int to, double) {
                neighbours[vertexOf[from]].push_back(vertexOf[to]);
                neighbours[vertexOf[to]].push_back(vertexOf[from]);
            });
    };
    join(x.moves(), ofX);
    join(y.moves(), ofY);

    Matrix cost = blankCost(ofX.size(), ofY.size());
    for (const int start : ofX) {
        const std::vector<int> hops = hopsFrom(start, count, [&](int vertex) { return std::span(neighbours[vertex]); });
        for (int state = 0; state < cost.columns(); ++state) {
            if (hops[ofY[state]] < 0)
                throw InputError(concat("No arrows join state ", inQuotes(x.names[start]), " of X to state ",
                                        inQuotes(y.names[state]), " of Y, so the cost \"hops\" has no value there."));
            cost(start, state) = hops[ofY[state]];
        }
    }
    return cost;
}

} // namespace lockstep
