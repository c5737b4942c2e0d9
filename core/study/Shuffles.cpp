// Shares a ShufflePool out between the two sides at random, and estimates a chain from each share.
#include "core/study/Hypergeometric.h"
#include "core/study/ShufflePool.h"

#include <numeric>

namespace lockstep {

namespace {

double massOf(const std::map<int, double> &masses)
{
    double total = 0;
    for (const auto &[target, mass] : masses)
        total += mass;
    return total;
}

/// Gives X its due of some things, without replacement, one kind after another.
class Urn {
public:
    Urn(double total, double owedToX) : m_left(total), m_owedToX(owedToX) {}

    /// How many of the next `count` go to X, and how many to Y.
    std::array<double, 2> share(double count, Random &random)
    {
        const double toX = drawHypergeometric(m_left, count, m_owedToX, random);
        m_owedToX -= toX;
        m_left -= count;
        return {toX, count - toX};
    }

private:
    double m_left;
    double m_owedToX;
};

} // namespace

Shuffle ShufflePool::shuffle(Random &random) const
{
    std::array<Rows, 2> rows = unit() == Chance::Unit::Moves ? shuffleMoves(random) : shuffleSequences(random);
    std::array<std::vector<int>, 2> places;
    for (const int side : {0, 1}) {
        places[side] = statesSeenIn(m_samples[side], rows[side]);
        rows[side] = rowsOf(side, std::move(rows[side]));
    }
    bool hasNewTrap = false;
    Chain x = chainOf(0, rows, places[0], hasNewTrap);
    Chain y = chainOf(1, rows, places[1], hasNewTrap);
    Matrix cost(x.size(), y.size());
    for (int i = 0; i < x.size(); ++i)
        for (int j = 0; j < y.size(); ++j)
            cost(i, j) = m_cost(places[0][i], places[1][j]);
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

/// The places of the sample's own states, less those that all of its new sequences miss, as an estimate would.
std::vector<int> ShufflePool::statesSeenIn(const Sample &sample, const Rows &counts) const
{
    std::set<int> seen = sample.starts;
    for (const auto &[state, row] : counts) {
        seen.insert(state);
        for (const auto &[target, count] : row)
            seen.insert(target);
    }
    std::vector<int> places;
    for (int place = 0; place < sample.ownCount; ++place) {
        const Row &row = sample.rows.at(sample.states[place]);
        if (unit() == Chance::Unit::Moves || !row.fixed.empty() || seen.contains(sample.states[place]))
            places.push_back(place);
    }
    for (int place = sample.ownCount; place < std::ssize(sample.states); ++place)
        if (counts.contains(sample.states[place]))
            places.push_back(place);
    if (places.empty()) { // its sequences have no move that can change sides
        places.resize(sample.ownCount);
        std::iota(places.begin(), places.end(), 0);
    }
    return places;
}

/// Adds to a side's share of the counts what stays with it. A state for which it then has nothing is left out.
ShufflePool::Rows ShufflePool::rowsOf(int side, Rows counts) const
{
    for (const auto &[state, row] : m_samples[side].rows) {
        Masses &masses = counts[state];
        for (const auto &[target, mass] : masses.empty() && !row.assumed.empty() ? row.assumed : row.fixed)
            masses[target] += mass;
        if (masses.empty())
            counts.erase(state);
    }
    return counts;
}

bool ShufflePool::isTrap(int state, const Masses &row) const
{
    const auto isOnlyLoop = [state](const Masses &masses) { return masses.size() == 1 && masses.contains(state); };
    return isOnlyLoop(row) && m_pooled.contains(state) && !isOnlyLoop(m_pooled.at(state));
}

/// The chain has the states at `places`, to which it adds those that they lead to: any more could add a closed class.
/// A state that this side was not seen to leave has the other side's arrows.
Chain ShufflePool::chainOf(int side, const std::array<Rows, 2> &rows, std::vector<int> &places, bool &hasNewTrap) const
{
    const Sample &sample = m_samples[side];
    std::vector<int> placeOf(m_names.size(), -1);
    std::vector<int> indexOf(m_names.size(), -1);
    for (int place = 0; place < std::ssize(sample.states); ++place)
        placeOf[sample.states[place]] = place;
    for (int index = 0; index < std::ssize(places); ++index)
        indexOf[sample.states[places[index]]] = index;

    SparseMatrix transitions;
    for (int index = 0; index < std::ssize(places); ++index, transitions.endRow()) {
        const int state = sample.states[places[index]];
        const Masses &masses = rows[rows[side].contains(state) ? side : 1 - side].at(state);
        hasNewTrap |= isTrap(state, masses) && !m_trapsInData[side].contains(state);
        Masses row;
        for (const auto &[target, mass] : masses) {
            if (placeOf[target] < 0) // a table of costs has no entry for it
                continue;
            if (indexOf[target] < 0) {
                indexOf[target] = static_cast<int>(places.size());
                places.push_back(placeOf[target]);
            }
            row[indexOf[target]] = mass;
        }
        if (row.empty())
            row[index] = 1;
        const double total = massOf(row);
        for (const auto &[target, mass] : row)
            transitions.append(target, mass / total);
    }
    return Chain(std::move(transitions));
}

} // namespace lockstep
