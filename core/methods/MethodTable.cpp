#include "core/methods/MethodTable.h"

#include "core/base/Errors.h"
#include "core/base/Hops.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/linear/Components.h"
#include "core/methods/Methods.h"

#include <cmath>

namespace lockstep {
namespace {

/// The table is a switch with no default, so that the compiler names a method that has no row.
const MethodDescription *rowOf(Method method)
{
    switch (method) {
    case Method::Exact:
        return &ExactRow;
    case Method::Entropic:
        return &EntropicRow;
    case Method::OneStep:
        return &OneStepRow;
    case Method::Independent:
        return &IndependentRow;
    case Method::Marginal:
        return &MarginalRow;
    case Method::LinearProgram:
        return &LinearProgramRow;
    }
    return nullptr;
}

/// A chain's largest class.
struct Shape {
    double size;
    double depth; ///< About the most moves that one of its states is from another.
};

Shape shapeOf(const SparseMatrix &moves)
{
    const Components classes = findComponents(moves);
    const int largest = classes.largest();
    const auto isWithin = [&](int state) { return classes.componentOf[state] == largest; };
    const auto hopsWithin = [&](int start) {
        return hopsFrom(start, moves.size(), [&](int state) { return filtered(moves.columnsOf(state), isWithin); });
    };
    const std::vector<int> fromAny = hopsWithin(classes.statesOf(largest).front());
    const auto furthest = static_cast<int>(std::ranges::max_element(fromAny) - fromAny.begin());
    return {static_cast<double>(classes.statesOf(largest).size()),
            static_cast<double>(std::ranges::max(hopsWithin(furthest)))};
}

} // namespace

double likelyFactorBytes(const Chain &x, const Chain &y)
{
    // Fitted to banded chains of 125 to 1,000 states. The factors of a grid have n·log n entries.
    constexpr int LeastDepth = 100;
    constexpr double BytesForEachPair = 170;
    if (std::min(x.size(), y.size()) < LeastDepth)
        return 0;
    const Shape xShape = shapeOf(x.transitions());
    const Shape yShape = shapeOf(y.transitions());
    const double depth = std::sqrt(xShape.depth * yShape.depth);
    const double pairs = xShape.size * yShape.size;
    const double width = std::sqrt(pairs) / std::max(depth, 1.0);
    return depth < LeastDepth ? 0 : BytesForEachPair * pairs * width * std::log2(depth);
}

ProblemSize::ProblemSize(const Chain &x, const Chain &y)
    : states(x.size() + y.size()), pairs(static_cast<double>(x.size()) * y.size())
{
    const auto xMoves = static_cast<double>(x.transitions().values.size());
    const auto yMoves = static_cast<double>(y.transitions().values.size());
    moves = xMoves * yMoves;
    vertexEntries = xMoves * y.size() + yMoves * x.size() - pairs;
}

double ProblemSize::iterationBytes() const
{
    // The old and new couplings, the trees and the class being solved; then some forty-five vectors.
    return (12 + 12 + 4 + 12) * vertexEntries + 360 * pairs;
}

std::string_view MethodDescription::whyNot(Objective objective) const
{
    const ObjectiveDescription &description = descriptionOf(objective);
    if (description.hasStart && !cannotStart.empty())
        return cannotStart;
    if (description.hasHorizon)
        return cannotSweep;
    return description.settles ? cannotSettle : "";
}

const MethodDescription &descriptionOf(Method method)
{
    const MethodDescription *const row = rowOf(method);
    if (!row)
        throw InputError(concat("There is no method number ", static_cast<int>(method), "."));
    return *row;
}

std::span<const Method> methods()
{
    static const std::vector<Method> all = [] {
        std::vector<Method> found;
        while (rowOf(static_cast<Method>(found.size())))
            found.push_back(static_cast<Method>(found.size()));
        return found;
    }();
    return all;
}

std::string_view nameOf(Method method)
{
    return descriptionOf(method).name;
}

std::optional<Method> methodNamed(std::string_view name)
{
    for (const Method method : methods())
        if (nameOf(method) == name)
            return method;
    return std::nullopt;
}

bool isIterative(Method method)
{
    return descriptionOf(method).isIterative;
}

} // namespace lockstep
