// Shares a ShufflePool out between the two sides at random, and estimates a chain from each share.
#include "core/base/Lists.h"
#include "core/study/ShufflePool.h"
#include "core/study/Urn.h"

namespace lockstep {

namespace {

double massOf(const std::map<int, double> &masses)
{
    double total = 0;
    for (const auto &[target, mass] : masses)
        total += mass;
    return total;
}

} // namespace

Shuffle ShufflePool::shuffle(Random &random) const
{
    if (!m_paths.empty())
        return shufflePaths(random);
    std::array<Rows, 2> rows = unit() == Chance::Unit::Moves ? shuffleMoves(random) : shuffleSequences(random);
    std::array<std::vector<int>, 2> places;
    for (const int side : {0, 1})
        rows[side] = rowsOf(side, std::move(rows[side]));
    bool hasNewTrap = false;
    Chain x = chainOf(0, rows, places[0], hasNewTrap);
    Chain y = chainOf(1, rows, places[1], hasNewTrap);
    Matrix cost = entriesAt(m_cost, places[0], places[1]);
    return {{std::move(x), std::move(y), std::move(cost)}, std::move(places), hasNewTrap};
}

std::array<ShufflePool::Rows, 2> ShufflePool::shuffleMoves(Random &random) const
{
    std::array<Rows, 2> counts;
    for (const auto &[state, pool] : m_pooled) {
        const auto ofX = m_samples[0].rows.find(state);
        Urn urn(massOf(pool), ofX == m_samples[0].rows.end() ? 0 : massOf(ofX->second.counts));
        for (const auto &[target, count] : pool) {
            const std::array shares = urn.share(count, random);
            for (const int side : {0, 1})
                if (shares[side] > 0)
                    counts[side][state][target] = shares[side];
        }
    }
    return counts;
}

std::array<ShufflePool::Rows, 2> ShufflePool::shuffleSequences(Random &random) const
{
    std::array<Rows, 2> counts;
    Urn urn(m_samples[0].sequenceCount + m_samples[1].sequenceCount, m_samples[0].sequenceCount);
    for (const SequenceCounts::Group &group : m_sequences) {
        const std::array shares = urn.share(group.size, random);
        for (const int side : {0, 1})
            if (shares[side] > 0)
                for (const auto &[from, to, count] : group.moves)
                    counts[side][from][to] += count * shares[side];
    }
    return counts;
}

/// Single moves leave each side its states. Sequences are estimated afresh, as the data were, or the observed cost
/// would be another statistic: the states are those that they visit, and the rule for dead ends is the data's.
ShufflePool::Rows ShufflePool::rowsOf(int side, Rows counts) const
{
    const Sample &sample = m_samples[side];
    const bool keepsStates = unit() == Chance::Unit::Moves;
    std::set<int> states = sample.starts;
    for (const auto &[state, row] : sample.rows) {
        for (const auto &[target, mass] : row.fixed)
            counts[state][target] += mass;
        if (keepsStates)
            states.insert(state);
    }
    const auto assumeRows = [&] {
        for (const auto &[state, row] : sample.rows)
            if (row.isDrawn || (keepsStates && !row.assumed.empty()))
                counts[state] = row.assumed;
    };
    assumeRows();
    if (!keepsStates) {
        for (const auto &[state, row] : counts) {
            if (!row.empty())
                states.insert(state);
            for (const auto &[target, count] : row)
                states.insert(target);
        }
        if (states.empty()) // its sequences lead only to states that were dropped
            states.insert(sample.states.front());
    }
    smooth(sample, states, counts);
    assumeRows();
    for (const int state : states) {
        Masses &row = counts[state];
        if (row.empty() && m_deadEndsRestart)
            for (const int target : states)
                row[target] = 1;
        if (row.empty())
            row[state] = 1;
    }
    return counts;
}

/// A block can move only to one that overlaps it.
void ShufflePool::smooth(const Sample &sample, const std::set<int> &states, Rows &rows) const
{
    if (sample.smoothing == 0)
        return;
    for (const int from : states) {
        for (const int to : states) {
            const std::vector<std::string> &before = m_blocks[from];
            const std::vector<std::string> &after = m_blocks[to];
            if (before.empty() || before.size() != after.size()
                || std::equal(before.begin() + 1, before.end(), after.begin()))
                rows[from][to] += sample.smoothing;
        }
    }
}

bool ShufflePool::isTrap(int state, const Masses &row) const
{
    const auto isOnlyLoop = [state](const Masses &masses) { return masses.size() == 1 && masses.contains(state); };
    return isOnlyLoop(row) && m_pooled.contains(state) && !isOnlyLoop(m_pooled.at(state));
}

/// The chain has the states that have rows, and those that single moves lead it to, with the other side's arrows. Any
/// more could add a closed class. `places` gets the place of each among the sample's states.
Chain ShufflePool::chainOf(int side, const std::array<Rows, 2> &rows, std::vector<int> &places, bool &hasNewTrap) const
{
    const Sample &sample = m_samples[side];
    std::vector<int> placeOf(m_names.size(), -1);
    std::vector<int> indexOf(m_names.size(), -1);
    for (int place = 0; place < std::ssize(sample.states); ++place) {
        placeOf[sample.states[place]] = place;
        if (rows[side].contains(sample.states[place])) {
            indexOf[sample.states[place]] = static_cast<int>(places.size());
            places.push_back(place);
        }
    }

    SparseMatrix transitions;
    for (int index = 0; index < std::ssize(places); ++index, transitions.endRow()) {
        const int state = sample.states[places[index]];
        const Masses &masses = rows[rows[side].contains(state) ? side : 1 - side].at(state);
        hasNewTrap |= isTrap(state, masses) && !m_trapsInData[side].contains(state);
        Masses row;
        for (const auto &[target, mass] : masses) {
            if (indexOf[target] < 0) {
                indexOf[target] = static_cast<int>(places.size());
                places.push_back(placeOf[target]);
            }
            row[indexOf[target]] = mass;
        }
        const double total = massOf(row);
        for (const auto &[target, mass] : row)
            transitions.append(target, mass / total);
    }
    return Chain(std::move(transitions));
}

} // namespace lockstep
