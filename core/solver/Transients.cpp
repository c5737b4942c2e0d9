#include "core/solver/Transients.h"

#include "core/base/Numeric.h"
#include "core/iteration/Proof.h"

namespace lockstep {
namespace {

long long transientCount(const SweptChain &chain)
{
    return std::ranges::count(chain.structure.closedClassOf, -1);
}

/// A few transient states beside a large closed class are only how an observed sequence began.
bool isMostlyOnItsWay(const SweptChain &chain)
{
    const long long transients = transientCount(chain);
    const long long recurrent = chain.transitions.size() - transients;
    return transients >= recurrent || (transients > 0 && recurrent == std::ssize(chain.structure.closedClasses));
}

} // namespace

std::optional<Notice> noticeOnTransients(const PreparedProblem &problem, const Evaluation &answer)
{
    if (problem.objective().isFromStart() || transientCount(problem.x()) + transientCount(problem.y()) == 0)
        return std::nullopt;
    const double least = std::ranges::min(problem.cost());
    const auto isLeast = [&](double gain) { return gain - least <= ProvedGap * problem.costScaleAt(least); };
    if (problem.costSpan() == 0
        || !(isLeast(answer.bestGain()) || isMostlyOnItsWay(problem.x()) || isMostlyOnItsWay(problem.y())))
        return std::nullopt;
    // If no class of this coupling costs anything, it settles from every start.
    if (problem.toUserLevel(least) == 0 && !answer.gain.empty() && std::ranges::all_of(answer.gain, isLeast))
        return Notice{Notice::Kind::IgnoresWayToRest,
                      "The long-run cost is 0 because it counts only where the chains end up. It ignores what they pay "
                      "on the way there, in transient states."};
    return Notice{Notice::Kind::IgnoresTransients,
                  "The long-run cost counts only where the chains end up. It ignores what they pay on the way there, "
                  "in transient states."};
}

} // namespace lockstep
