#include "core/chain/Timing.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"

#include <algorithm>
#include <utility>

namespace lockstep {

Timing Timing::ofPaths(std::vector<ObservedPath> paths, int stateCount, Rows rows)
{
    Timing timing{.rows = rows, .starts = std::vector<double>(stateCount)};
    for (ObservedPath &path : paths) {
        while (!path.states.empty() && path.states.back() < 0)
            path.states.pop_back();
        if (path.states.empty() || path.weight == 0)
            continue;
        if (const int first = *std::ranges::find_if(path.states, [](int state) { return state >= 0; });
            first < stateCount)
            timing.starts[first] += path.weight;
        ++timing.sequences;
        timing.steps = std::max(timing.steps, static_cast<int>(path.states.size()));
        timing.paths.push_back(std::move(path));
    }
    timing.validate(stateCount);
    return timing;
}

Timing Timing::renumbered(std::span<const int> newIndexOf) &&
{
    const int count = newIndexOf.empty() ? 0 : std::ranges::max(newIndexOf) + 1;
    const std::vector<double> old = std::exchange(starts, std::vector<double>(starts.empty() ? 0 : count));
    for (std::size_t state = 0; state < old.size(); ++state)
        if (newIndexOf[state] >= 0)
            starts[newIndexOf[state]] = old[state];
    for (ObservedPath &path : paths)
        for (int &state : path.states)
            state = state < 0 ? -1 : newIndexOf[state];
    return std::move(*this);
}

void Timing::validate(int stateCount) const
{
    const auto isWeight = [](double weight) { return weight >= 0 && weight < 1e250; };
    if (rows < Rows::Pooled || rows > Rows::ByHistory || sequences < 0 || steps < 0 || !isWeight(jumpRate))
        throw InputError("The timing of the chain has a number out of range.");
    if ((!starts.empty() && std::ssize(starts) != stateCount) || !std::ranges::all_of(starts, isWeight))
        throw InputError("The observed starts are not one weight for each state.");
    for (const ObservedPath &path : paths)
        if (!isWeight(path.weight) || path.weight == 0 || path.states.empty() || std::ssize(path.states) > steps
            || std::ranges::max(path.states) >= stateCount)
            throw InputError(concat("A path needs a weight above 0, and 1 to ", steps, " of the ",
                                    counted(stateCount, "state"), "."));
    for (const SparseMatrix &matrix : matrices)
        if (Chain(matrix).size() != stateCount)
            throw InputError(
                concat("The matrix of a step has ", counted(matrix.size(), "state"), ", not ", stateCount, "."));
    if (!matrices.empty() && (rows != Rows::ByStep || steps != std::ssize(matrices) + 1 || !paths.empty()))
        throw InputError("A matrix for each step makes one more step than there are matrices, and has no paths.");
    if (changesByStep() && ((paths.empty() && matrices.empty()) || isContinuous()))
        throw InputError("A chain that changes by step needs paths, or a matrix for each step.");
}

} // namespace lockstep
