#include "core/chain/Dust.h"

#include "core/base/Numeric.h"

namespace lockstep {

namespace {

template <typename KeepDust>
SparseMatrix withoutDust(const SparseMatrix &transitions, KeepDust keepDust)
{
    SparseMatrix swept;
    for (int state = 0; state < transitions.size(); ++state) {
        transitions.forEachIn(state, [&](int target, double probability) {
            if (probability >= DustLevel || keepDust(state, target))
                swept.append(target, probability);
        });
        swept.endRow();
        if (swept.lengthOf(state) < transitions.lengthOf(state))
            normalise(std::span(swept.values).subspan(swept.starts[state]));
    }
    return swept;
}

bool hasSameLongRun(const SweptChain &swept, const SweptChain &original)
{
    constexpr double SameLaw = 1e-10; // moves a cost by a tenth of the gap that a proof allows
    double moved = 0;
    for (std::size_t state = 0; state < swept.stationary.size(); ++state)
        moved += std::abs(swept.stationary[state] - original.stationary[state]);
    return swept.structure.closedClasses.size() == original.structure.closedClasses.size() && moved <= SameLaw;
}

SweptChain withChangesFrom(const SweptChain &original, SweptChain swept)
{
    swept.droppedEntries = std::ssize(original.transitions.values) - std::ssize(swept.transitions.values);
    for (int state = 0; state < swept.transitions.size(); ++state) {
        const auto kept = swept.transitions.columnsOf(state);
        original.transitions.forEachIn(state, [&](int target, double probability) {
            if (probability < DustLevel && !std::ranges::binary_search(kept, target))
                swept.droppedFlow += original.stationary[state] * probability;
        });
    }
    for (const ClosedClass &closedClass : swept.structure.closedClasses) {
        const int before = original.structure.closedClassOf[closedClass.states.front()];
        swept.periodChanged |= before < 0 || original.structure.closedClasses[before].period != closedClass.period;
    }
    return swept;
}

} // namespace

SweptChain analyseChain(SparseMatrix transitions, const Execution &execution)
{
    SweptChain chain;
    chain.structure = analyseStructure(transitions);
    chain.stationary = stationaryMasses(transitions, execution);
    chain.transitions = std::move(transitions);
    return chain;
}

SweptChain sweepDust(const SparseMatrix &transitions, const Execution &execution)
{
    SweptChain original = analyseChain(transitions, execution);
    if (std::ranges::min(transitions.values) >= DustLevel)
        return original;

    SweptChain bare = analyseChain(withoutDust(transitions, [](int, int) { return false; }), execution);
    if (hasSameLongRun(bare, original))
        return withChangesFrom(original, std::move(bare));

    const auto isBridge = [&parts = bare.structure.communicatingClassOf](int from, int to) {
        return parts[from] != parts[to];
    };
    SweptChain bridged = analyseChain(withoutDust(transitions, isBridge), execution);
    if (hasSameLongRun(bridged, original))
        return withChangesFrom(original, std::move(bridged));
    return original;
}

} // namespace lockstep
