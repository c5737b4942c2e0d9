#include "core/methods/SolverOptions.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/methods/MethodTable.h"

#include <cmath>

namespace lockstep {

void SolverOptions::validate() const
{
    if (initialCoupling && method != Method::Exact)
        throw InputError("Only the exact method can begin with a given coupling.");
    constexpr int MaxThreads = 1024;
    objective.validate();
    if (const std::string_view reason = descriptionOf(method).whyNot(objective.kind); !reason.empty())
        throw InputError(
            concat("The ", nameOf(method), " method has no ", nameOf(objective.kind), " cost, because ", reason, "."));
    if (threads < 0 || threads > MaxThreads)
        throw InputError(concat("The number of threads must be between 0 and ", MaxThreads, ", not ", threads, "."));
    if (maxIterations < 1)
        throw InputError(concat("The iteration limit must be at least 1, not ", maxIterations, "."));
    if (!(memoryLimit >= 0))
        throw InputError("The memory limit cannot be negative.");
    if (!(entropic.xi >= 0) || !std::isfinite(entropic.xi))
        throw InputError(concat("ξ must be a finite number that is not negative, not ", entropic.xi, "."));
    constexpr double LeastTolerance = 1e-14; // the marginals' own rounding: less could never be met
    if (!(entropic.sinkhorn.tolerance >= LeastTolerance && entropic.sinkhorn.tolerance <= 1))
        throw InputError(
            concat("Sinkhorn's tolerance must lie between 1e-14 and 1, not ", entropic.sinkhorn.tolerance, "."));
    if (entropic.sinkhorn.steps < 0 || entropic.gainSteps < 0 || entropic.biasSteps < 0)
        throw InputError("A number of steps cannot be negative.");
}

} // namespace lockstep
