// Shuffles whole paths between the two sides, for a cost that depends on where they start or on their steps.

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/problem/Starts.h"
#include "core/study/ShufflePool.h"
#include "core/study/Urn.h"

#include <algorithm>

namespace lockstep {

void ShufflePool::poolPaths(const Project &project, bool hasCostForAll)
{
    const ObjectiveOptions &objective = project.solver.objective;
    bool changesByStep = false;
    bool isObserved = false;
    bool areEnough = true;
    bool haveWholePaths = true;
    for (const Side side : Sides) {
        const Timing &timing = project.chain(side).timing();
        changesByStep |= timing.changesByStep();
        isObserved |= objective.isFromStart() && startsAsObserved(timing, project.start(side), objective.kind);
        areEnough &= timing.sequences >= SequenceCounts::EnoughToShuffle;
        haveWholePaths &= !timing.paths.empty() && project.chain(side).smoothing() == 0
            && std::ranges::all_of(timing.paths, isWholeNumber, &ObservedPath::weight);
    }
    const bool haveOneStateSet =
        m_samples[0].ownCount == std::ssize(m_names) && m_samples[1].ownCount == std::ssize(m_names);
    if (!haveWholePaths || !(hasCostForAll || haveOneStateSet) || !(changesByStep || (isObserved && areEnough))) {
        if (changesByStep)
            throw InputError("With a matrix for each step, the test shuffles whole paths. Both chains need those, with "
                             "whole weights, and the cost must cover the states of both.");
        if (isObserved)
            m_notices.push_back(
                {Notice::Kind::Doubtful,
                 "The observed starts were the same in every shuffle, so the test is of the moves alone."});
        return;
    }
    m_notices.clear(); // they are about shuffles of counts
    for (const Side side : Sides) {
        Sample &sample = m_samples[static_cast<int>(side)];
        sample.stepRows = project.chain(side).timing().rows;
        sample.steps = project.chain(side).timing().steps;
        for (ObservedPath path : project.chain(side).timing().paths) {
            for (int &state : path.states)
                state = state < 0 ? -1 : sample.states[state];
            sample.pathCount += path.weight;
            m_paths.push_back(std::move(path));
        }
    }
}

Shuffle ShufflePool::shufflePaths(Random &random) const
{
    std::array<std::vector<ObservedPath>, 2> shares;
    Urn urn(m_samples[0].pathCount + m_samples[1].pathCount, m_samples[0].pathCount);
    for (const ObservedPath &path : m_paths) {
        const std::array counts = urn.share(path.weight, random);
        for (const int side : {0, 1})
            if (counts[side] > 0)
                shares[side].push_back({path.states, counts[side]});
    }
    std::array<std::vector<int>, 2> places;
    for (const int side : {0, 1})
        places[side] = placesInOrder(m_samples[side].states.size());
    return {{chainOfPaths(0, std::move(shares[0])), chainOfPaths(1, std::move(shares[1])), m_cost}, std::move(places)};
}

/// It has the states of both sides. Those that its paths never leave follow the data's rule for dead ends.
Chain ShufflePool::chainOfPaths(int side, std::vector<ObservedPath> paths) const
{
    const Sample &sample = m_samples[side];
    const int size = static_cast<int>(sample.states.size());
    std::vector<int> placeOf(size);
    for (int place = 0; place < size; ++place)
        placeOf[sample.states[place]] = place;
    std::vector<Masses> counts(size);
    std::set<int> seen;
    for (ObservedPath &path : paths) {
        int before = -1;
        for (int &state : path.states) {
            state = state < 0 ? -1 : placeOf[state];
            if (before >= 0 && state >= 0)
                counts[before][state] += path.weight;
            seen.insert(before = state);
        }
    }
    seen.erase(-1);
    SparseMatrix moves;
    for (int state = 0; state < size; ++state, moves.endRow()) {
        if (counts[state].empty())
            for (const int target : m_deadEndsRestart ? seen : std::set{state})
                counts[state][target] = 1;
        for (const auto &[target, count] : counts[state])
            moves.append(target, count);
        normalise(std::span(moves.values).subspan(moves.starts.back()));
    }
    Timing timing = Timing::ofPaths(std::move(paths), size, sample.stepRows);
    timing.steps = std::max(timing.steps, sample.steps); // its own paths may all be shorter than the horizon
    return {Chain(std::move(moves)), std::make_shared<Timing>(std::move(timing))};
}

} // namespace lockstep
