#include "core/chain/SequenceCounts.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/SequenceTally.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

SequenceCounts SequenceCounts::renumbered(std::span<const int> newIndexOf) const
{
    SequenceCounts result{count, {}, memoryChiSquare, memoryDegreesOfFreedom};
    for (const Group &group : groups) {
        Group &moved = result.groups.emplace_back(Group{{}, group.size});
        moved.moves.reserve(group.moves.size());
        for (const MoveCount &move : group.moves)
            if (newIndexOf[move.from] >= 0 && newIndexOf[move.to] >= 0)
                moved.moves.push_back({newIndexOf[move.from], newIndexOf[move.to], move.count});
        std::ranges::sort(moved.moves, std::less());
    }
    std::ranges::sort(result.groups, std::less());
    return result;
}

void SequenceCounts::validate(int stateCount) const
{
    constexpr double MostSequences = 1e12; // a shuffle takes time like the root of a group's size
    const auto isCount = [](double value) { return value >= 1 && std::isfinite(value) && isWholeNumber(value); };
    double grouped = 0;
    for (const Group &group : groups) {
        grouped += group.size;
        if (!isCount(group.size) || grouped > MostSequences)
            throw InputError(concat("A group cannot have ", group.size, " sequences."));
        for (const auto &[from, to, times] : group.moves) {
            if (std::min(from, to) < 0 || std::max(from, to) >= stateCount || !isCount(times))
                throw InputError(concat("A sequence of ", counted(stateCount, "state"), " cannot move ", times,
                                        " times from state ", from, " to state ", to, "."));
        }
    }
    if (!(count == 0 || isCount(count)) || (!groups.empty() && grouped != count))
        throw InputError(concat("The groups have ", grouped, " sequences in all, but the count is ", count, "."));
    if (!(memoryChiSquare >= 0 && memoryDegreesOfFreedom >= 0))
        throw InputError("A chi-square statistic and its degrees of freedom cannot be negative.");
}

SequenceCounts countSequences(std::span<const std::vector<int>> sequences)
{
    SequenceTally tally;
    for (const std::vector<int> &sequence : sequences) {
        for (const int state : sequence)
            tally.observe(state);
        tally.endSequence();
    }
    return std::move(tally).finish();
}

} // namespace lockstep
