#include "core/study/Estimation.h"

#include "core/base/Execution.h"
#include "core/base/Numeric.h"
#include "core/coupling/Draws.h"

namespace lockstep {

std::optional<Estimate> estimateFromPath(const Chain &truth, int start, int length, Random &random,
                                         const std::stop_token &stop)
{
    SparseMatrix counts = truth.transitions();
    std::ranges::fill(counts.values, 0.0);
    std::vector<bool> isSeen(truth.size());
    std::vector<std::size_t> movesToNewStates; // since a state last recurred
    isSeen[start] = true;
    for (int step = 1, state = start; step < length; ++step) {
        throwIfStopped(stop);
        const std::size_t move =
            counts.starts[state] + drawIndex(truth.transitions().valuesOf(state), random.uniform());
        state = counts.columns[move];
        ++counts.values[move];
        if (isSeen[state])
            movesToNewStates.clear();
        else
            movesToNewStates.push_back(move);
        isSeen[state] = true;
    }
    for (const std::size_t move : movesToNewStates)
        --counts.values[move];

    const auto visitsOf = [&](int state) { return sum(counts.valuesOf(state)); };
    std::vector<int> states;
    std::vector<int> placeOf(truth.size());
    for (int state = 0; state < truth.size(); ++state) {
        placeOf[state] = static_cast<int>(states.size());
        if (visitsOf(state) > 0)
            states.push_back(state);
    }
    if (states.empty())
        return std::nullopt;

    SparseMatrix moves;
    for (const int state : states) {
        counts.forEachIn(state, [&, visits = visitsOf(state)](int target, double count) {
            moves.append(placeOf[target], count / visits);
        });
        moves.endRow();
    }
    return Estimate{Chain(std::move(moves)), std::move(states)};
}

} // namespace lockstep
