#include "core/objective/LongRunNotices.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/iteration/Proof.h"

namespace lockstep {
namespace {

constexpr const char *GainIsGiven = "The cost from each start pair is given too.";

void addChainNotices(const SweptChain &chain, Notice::Topic topic, Notices &notices)
{
    const char *const name = topic == Notice::Topic::ChainX ? "X" : "Y";
    if (chain.droppedEntries > 0) {
        notices.push_back(
            {chain.periodChanged ? Notice::Kind::DustChangedPeriod : Notice::Kind::DustDropped,
             concat("In chain ", name, ", ", counted(chain.droppedEntries, "probability", "probabilities"), " under ",
                    DustLevel, " counted as zero, which leaves its stationary law unchanged",
                    chain.periodChanged ? " but makes it periodic." : "."),
             {topic}});
    }
    if (const auto classes = std::ssize(chain.structure.closedClasses); classes > 1) {
        notices.push_back(
            {Notice::Kind::SeveralClasses,
             concat("Chain ", name, " has ", classes,
                    " closed classes, so it has several stationary laws. The cost is that of the best class."),
             {topic},
             GainIsGiven});
    }
}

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

Notices noticesOnClasses(const PreparedProblem &problem)
{
    Notices notices;
    addChainNotices(problem.x(), Notice::Topic::ChainX, notices);
    addChainNotices(problem.y(), Notice::Topic::ChainY, notices);
    if (problem.productClassCount()
        > std::ssize(problem.x().structure.closedClasses) * std::ssize(problem.y().structure.closedClasses)) {
        notices.push_back({.kind = Notice::Kind::SharedPeriod,
                           .text =
                               "The chains' periods share a factor, so no coupling can change how far X is ahead of Y. "
                               "The cost is that of the best start.",
                           .pointer = GainIsGiven});
    }
    return notices;
}

std::optional<Notice> noticeOnTransients(const PreparedProblem &problem, const Evaluation &answer)
{
    if (transientCount(problem.x()) + transientCount(problem.y()) == 0)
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
