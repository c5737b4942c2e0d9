#include "core/methods/SolverOptions.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lockstep {

namespace {
constexpr std::array Methods{Method::Exact,       Method::Entropic, Method::OneStep,
                             Method::Independent, Method::Marginal, Method::LinearProgram};
constexpr int MaxThreads = 1024;
} // namespace

std::span<const Method> methods()
{
    return Methods;
}

std::string_view nameOf(Method method)
{
    switch (method) {
    case Method::Exact:
        return "exact";
    case Method::Entropic:
        return "entropic";
    case Method::OneStep:
        return "one-step";
    case Method::Independent:
        return "independent";
    case Method::Marginal:
        return "marginal";
    case Method::LinearProgram:
        return "lp";
    }
    return {};
}

std::optional<Method> methodNamed(std::string_view name)
{
    const auto *const found = std::ranges::find(Methods, name, [](Method method) { return nameOf(method); });
    return found == Methods.end() ? std::nullopt : std::optional(*found);
}

void SolverOptions::validate() const
{
    if (nameOf(method).empty())
        throw InputError(concat("There is no method number ", static_cast<int>(method), "."));
    if (threads < 0 || threads > MaxThreads)
        throw InputError(concat("The number of threads must be between 0 and ", MaxThreads, ", not ", threads, "."));
    if (maxIterations < 1)
        throw InputError(concat("The iteration limit must be at least 1, not ", maxIterations, "."));
    if (!(memoryLimit >= 0))
        throw InputError("The memory limit cannot be negative.");
    if (!(entropic.xi >= 0) || !std::isfinite(entropic.xi))
        throw InputError(concat("ξ must be a finite number that is not negative, not ", entropic.xi, "."));
    if (!(entropic.sinkhorn.tolerance >= 1e-14 && entropic.sinkhorn.tolerance <= 1))
        throw InputError(
            concat("Sinkhorn's tolerance must lie between 1e-14 and 1, not ", entropic.sinkhorn.tolerance, "."));
    if (entropic.sinkhorn.steps < 0 || entropic.gainSteps < 0 || entropic.biasSteps < 0)
        throw InputError("A number of steps cannot be negative.");
}

} // namespace lockstep
