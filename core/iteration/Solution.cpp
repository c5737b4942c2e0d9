#include "core/iteration/Solution.h"

namespace lockstep {

std::string_view nameOf(Status status)
{
    switch (status) {
    case Status::Optimal:
        return "optimal";
    case Status::Converged:
        return "converged";
    case Status::Stalled:
        return "stalled";
    case Status::IterationLimit:
        return "iteration-limit";
    case Status::Cancelled:
        return "cancelled";
    }
    return {};
}

} // namespace lockstep
