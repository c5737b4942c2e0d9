#include "core/methods/MethodTable.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/methods/Methods.h"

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

} // namespace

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
