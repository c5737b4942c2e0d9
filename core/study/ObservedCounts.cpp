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

/// `forEachWeight` visits each arrow's ends and weight, and `weightOf` looks one up.
template <typename ForEach, typename LookUp>
std::optional<DataSize> dataInWeights(ForEach forEachWeight, LookUp weightOf, int states, bool isOfSequences,
                                      const Timing &timing)
{
    double moves = 0;
    double arrows = 0;
    bool areWhole = true;
    bool hasRepeats = false;
    bool isUndirected = true;
    forEachWeight([&](int from, int to, double weight) {
        moves += weight;
        arrows += weight > 0 ? 1 : 0;
        areWhole &= isWholeNumber(weight);
        hasRepeats |= weight > 1;
        isUndirected = isUndirected && from != to && weightOf(to, from) == weight;
    });
    if (moves == 0 || !areWhole || !(isOfSequences || timing.changesByStep() || (hasRepeats && !isUndirected)))
        return std::nullopt;
    return DataSize{timing.changesByStep() ? moves / std::max(timing.steps - 1, 1) : moves, states,
                    arrows}; // of one matrix
}

} // namespace

std::optional<DataSize> dataBehind(const ChainDraft &chain)
{
    const auto forEach = [&](auto visit) {
        for (int state = 0; state < chain.size() && !chain.isHidden() && !chain.emission().isGaussian(); ++state)
            for (const Arrow &arrow : chain.row(state).arrows())
                visit(state, arrow.target, arrow.weight);
    };
    const auto weightOf = [&](int from, int to) {
        const Arrow *const arrow = chain.row(from).find(to);
        return arrow ? arrow->weight : -1;
    };
    return dataInWeights(forEach, weightOf, chain.size(), chain.sequences().count > 0, chain.timing());
}

std::optional<DataSize> dataBehind(const Item &item)
{
    const SparseMatrix &weights = item.weights;
    const auto forEach = [&](auto visit) {
        for (int state = 0; state < weights.size() && item.model.emission == Emission(); ++state)
            weights.forEachIn(state, [&](int target, double weight) { visit(state, target, weight); });
    };
    return dataInWeights(forEach, std::bind_front(&SparseMatrix::at, &weights), weights.size(),
                         item.sequences.count > 0, item.model.hidden.timing());
}

bool areEstimated(const Project &project)
{
    return dataBehind(project.chain(Side::X)) && dataBehind(project.chain(Side::Y));
}

bool DataSize::isFew() const
{
    // A state needs more moves the more ways it can go. A count of 25 has a standard error of a fifth of itself.
    constexpr double EnoughForAnArrow = 25;
    return moves < EnoughForAnArrow * arrows;
}

std::optional<Notice> doubtAboutNoise(std::initializer_list<std::optional<DataSize>> chains)
{
    double fewest = Infinity;
    for (const std::optional<DataSize> &data : chains)
        if (data && data->isFew())
            fewest = std::min(fewest, data->moves / data->states);
    if (fewest == Infinity)
        return std::nullopt;
    const bool canBeTested = std::ranges::all_of(chains, &std::optional<DataSize>::has_value);
    return Notice{canBeTested ? Notice::Kind::FewMoves : Notice::Kind::Doubtful,
                  concat("A chain was estimated from only about ", counted(std::max(std::llround(fewest), 1LL), "move"),
                         " for each state, so much of the cost may be noise.")};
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
    const bool isHidden = chain.isHidden() || chain.emission().isGaussian();
    if (isHidden || !hasCounts)
        throw InputError(concat("The test needs counts of moves, but chain ", nameOf(side),
                                isHidden ? " is a hidden Markov model, whose moves were not seen."
                                         : " has only probabilities, which do not say how much was seen. "
                                           "Use the observations, or a table of counts."));
}

} // namespace lockstep
