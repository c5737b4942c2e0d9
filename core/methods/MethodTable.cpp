#include "core/methods/MethodTable.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/iteration/Algorithm.h"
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
            descriptions.push_back(std::move(*description));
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

std::unique_ptr<Algorithm> MethodDescription::algorithmFor(const PreparedProblem &problem, const SolverOptions &options,
                                                           const Execution &execution) const
{
    return problem.objective().isFromStart() ? fromStart.make(problem, options, execution) : make(problem, options);
}

std::string_view MethodDescription::whyNot(Objective objective) const
{
    if (objective == Objective::Average)
        return {};
    return objective == Objective::Discounted ? fromStart.whyNotDiscounted : fromStart.whyNotTotal;
}

std::vector<Phrase> MethodDescription::linesFor(Objective objective) const
{
    return objective == Objective::Average || !whyNot(objective).empty() ? lines : fromStart.lines(objective);
}

Phrase MethodDescription::narrationFor(Objective objective) const
{
    return objective == Objective::Average || !whyNot(objective).empty() ? narration : fromStart.narration;
}

Phrase evaluateLineFor(Objective objective)
{
    return objective == Objective::Total
        ? translatable("Method", "Evaluate: find R's total cost from each pair, V = c + RV.")
        : translatable("Method", "Evaluate: find R's cost from each pair, V = (1−γ)c + γRV.");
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
