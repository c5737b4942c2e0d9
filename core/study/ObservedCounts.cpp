#include "core/study/ObservedCounts.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

namespace lockstep {

namespace {

/// Up to this, sums of counts are exact, and a shuffle is quick: it takes time and memory like the square root.
constexpr double MostMovesFromState = 1e12;

/// The row must have weights.
void requireCountsIn(const ChainDraft &chain, int state, Side side)
{
    const DraftRow &row = chain.row(state);
    const auto refuse = [&](std::string_view cause) {
        throw InputError(concat("The test needs counts of moves, but the weights out of state ",
                                inQuotes(chain.names()[state]), " of chain ", nameOf(side), " ", cause, "."));
    };
    if (row.totalWeight() > MostMovesFromState)
        refuse(concat("sum to more than ", MostMovesFromState));
    const double total = row.totalWeight() + chain.smoothing() * static_cast<double>(row.arrows().size());
    for (const Arrow &arrow : row.arrows()) {
        if (!isWholeNumber(arrow.weight))
            refuse("are not whole numbers");
        if (std::abs((arrow.weight + chain.smoothing()) / total - arrow.probability) > SumTolerance)
            refuse("are not what its probabilities came from");
    }
}

bool isEstimated(const ChainDraft &chain)
{
    bool hasRepeats = false;
    bool isUndirected = true;
    for (int state = 0; state < chain.size(); ++state) {
        for (const Arrow &arrow : chain.row(state).arrows()) {
            if (!isWholeNumber(arrow.weight))
                return false;
            hasRepeats |= arrow.weight > 1;
            if (isUndirected) {
                const Arrow *const back = chain.row(arrow.target).find(state);
                isUndirected = arrow.target != state && back && back->weight == arrow.weight;
            }
        }
    }
    return hasRepeats && !isUndirected && !chain.isHidden();
}

} // namespace

bool areEstimated(const Project &project)
{
    return isEstimated(project.chain(Side::X)) && isEstimated(project.chain(Side::Y));
}

void requireCounts(const ChainDraft &chain, Side side)
{
    bool hasCounts = false;
    for (int state = 0; state < chain.size(); ++state) {
        if (chain.row(state).totalWeight() > 0) {
            requireCountsIn(chain, state, side);
            hasCounts = true;
        }
    }
    if (chain.isHidden() || !hasCounts)
        throw InputError(concat("The test needs counts of moves, but chain ", nameOf(side),
                                chain.isHidden() ? " is a hidden Markov model, whose moves were not seen."
                                                 : " has only probabilities, which do not say how much was seen. "
                                                   "Use the observations, or a table of counts."));
}

} // namespace lockstep
