#include "core/methods/MethodTable.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/methods/BaselineMethods.h"
#include "core/methods/EntropicIteration.h"
#include "core/methods/LinearProgramMethod.h"
#include "core/methods/PolicyIteration.h"

namespace lockstep {
namespace {

/// The table is a switch with no default, so that the compiler names a method that has no row.
std::optional<MethodDescription> describeMethod(Method method)
{
    switch (method) {
    case Method::Exact:
        return describeExact();
    case Method::Entropic:
        return describeEntropic();
    case Method::OneStep:
        return describeOneStep();
    case Method::Independent:
        return describeIndependent();
    case Method::Marginal:
        return describeMarginal();
    case Method::LinearProgram:
        return describeLinearProgram();
    }
    return std::nullopt;
}

struct MethodTable {
    MethodTable()
    {
        while (auto description = describeMethod(static_cast<Method>(methods.size()))) {
            methods.push_back(static_cast<Method>(methods.size()));
            descriptions.push_back(*description);
        }
    }

    std::vector<Method> methods;
    std::vector<MethodDescription> descriptions;
};

const MethodTable &methodTable()
{
    static const MethodTable table;
    return table;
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
    return description.settles ? cannotSettle : "";
}

const MethodDescription &descriptionOf(Method method)
{
    const auto row = static_cast<std::size_t>(method);
    if (row >= methods().size())
        throw InputError(concat("There is no method number ", static_cast<int>(method), "."));
    return methodTable().descriptions[row];
}

std::span<const Method> methods()
{
    return methodTable().methods;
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
