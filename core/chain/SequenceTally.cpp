#include "core/chain/SequenceTally.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace lockstep {

namespace {

/// Past this many distinct pairs of moves, the test of memory keeps to the observations so far.
constexpr std::size_t MostTwoMoves = 500'000;

std::uint64_t keyOf(int first, int second)
{
    return static_cast<std::uint64_t>(first) << 32U | static_cast<unsigned>(second);
}

/// The rows or the columns of a contingency table, of which the rarest can be merged into one.
class TableMargin {
public:
    explicit TableMargin(const std::map<int, double> &totals)
    {
        for (const auto &[state, total] : totals)
            m_ascending.emplace_back(total, state);
        std::ranges::sort(m_ascending);
    }

    int size() const { return static_cast<int>(m_ascending.size()) - m_last; }
    double least() const { return std::min(m_ascending[m_last].first, m_ascending[m_last + 1].first); }
    void mergeRarest()
    {
        m_ascending[m_last + 1].first += m_ascending[m_last].first;
        ++m_last;
    }

    /// For each state, the total and the state that stand for its class.
    std::map<int, std::pair<double, int>> classes() const
    {
        std::map<int, std::pair<double, int>> classOf;
        for (int place = 0; place < std::ssize(m_ascending); ++place)
            classOf[m_ascending[place].second] = m_ascending[std::max(place, m_last)];
        return classOf;
    }

private:
    std::vector<std::pair<double, int>> m_ascending;
    int m_last = 0; ///< This entry holds the total of all up to it.
};

/// Adds Pearson's statistic for one state, whose visits are counted by the state before and the state after.
void addMemoryAt(std::span<const MoveCount> visits, SequenceCounts &counts)
{
    constexpr double LeastExpected = 3; // in every cell, or the statistic is not near its chi-square law
    std::map<int, double> before;
    std::map<int, double> after;
    double total = 0;
    for (const auto &[from, to, count] : visits) {
        before[from] += count;
        after[to] += count;
        total += count;
    }
    TableMargin rows(before);
    TableMargin columns(after);
    while (rows.size() > 1 && columns.size() > 1 && rows.least() * columns.least() < LeastExpected * total)
        (rows.least() < columns.least() ? rows : columns).mergeRarest();
    if (rows.size() == 1 || columns.size() == 1)
        return;

    const auto rowOf = rows.classes();
    const auto columnOf = columns.classes();
    std::map<std::pair<std::pair<double, int>, std::pair<double, int>>, double> cells;
    for (const auto &[from, to, count] : visits)
        cells[{rowOf.at(from), columnOf.at(to)}] += count;
    double statistic = -total; // Σ(O − E)²/E is ΣO²/E less the total, which needs no empty cell
    for (const auto &[cell, count] : cells)
        statistic += count * count * total / (cell.first.first * cell.second.first);
    counts.memoryChiSquare += std::max(statistic, 0.0);
    counts.memoryDegreesOfFreedom += (rows.size() - 1.0) * (columns.size() - 1.0);
}

} // namespace

void SequenceTally::observe(int state)
{
    const int from = std::exchange(m_state, state);
    const int move = from < 0 || state < 0 ? -1 : indexOfMove(from, state);
    const int lastMove = std::exchange(m_lastMove, move);
    if (move < 0)
        return;
    if (m_moves[move].count++ == 0)
        m_madeNow.push_back(move);
    if (lastMove >= 0 && m_twoMoves.size() < MostTwoMoves)
        m_twoMoves[keyOf(lastMove, move)] += m_copies;
}

int SequenceTally::indexOfMove(int from, int to)
{
    const auto [place, isNew] = m_indexOfMove.try_emplace(keyOf(from, to), m_moves.size());
    if (isNew)
        m_moves.push_back({from, to});
    return place->second;
}

void SequenceTally::endSequence()
{
    observe(-1);
    if (m_madeNow.empty())
        return;
    std::vector<MoveCount> moves;
    moves.reserve(m_madeNow.size());
    for (const int move : m_madeNow) {
        moves.push_back(m_moves[move]);
        m_moves[move].count = 0;
    }
    m_madeNow.clear();
    std::ranges::sort(moves, std::less());
    m_groups[std::move(moves)] += m_copies;
}

SequenceCounts SequenceTally::finish() &&
{
    endSequence();
    SequenceCounts counts;
    while (!m_groups.empty()) {
        auto group = m_groups.extract(m_groups.begin());
        counts.count += group.mapped();
        counts.groups.push_back({std::move(group.key()), group.mapped()});
    }
    if (counts.count < SequenceCounts::EnoughToShuffle)
        counts.groups.clear();

    std::map<int, std::vector<MoveCount>> visits;
    for (const auto &[key, count] : m_twoMoves) {
        const MoveCount &arrival = m_moves[key >> 32U];
        visits[arrival.to].push_back({arrival.from, m_moves[static_cast<unsigned>(key)].to, count});
    }
    for (const auto &[state, ofState] : visits)
        addMemoryAt(ofState, counts);
    return counts;
}

/// The cube root of a chi-square variable is nearly normal (Wilson and Hilferty).
double chiSquareTail(double statistic, double degreesOfFreedom)
{
    if (degreesOfFreedom == 0)
        return 1;
    const double variance = 2 / (9 * degreesOfFreedom);
    const double z = (std::cbrt(statistic / degreesOfFreedom) - 1 + variance) / std::sqrt(variance);
    return std::erfc(z / std::numbers::sqrt2) / 2;
}

} // namespace lockstep
