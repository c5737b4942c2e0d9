// Counts each sequence's moves, and tests the Markov property by Pearson's chi-square on the moves before and after
// each state.
#pragma once

#include "core/chain/SequenceCounts.h"

#include <cstdint>
#include <map>
#include <unordered_map>

namespace lockstep {

/// Makes SequenceCounts of observations as they stream past. Its memory grows with the distinct sequences, and not with
/// their length.
class SequenceTally {
public:
    /// A negative state is a gap.
    void observe(int state);
    void endSequence();
    /// How many sequences the one under way stands for. It must be a whole number.
    void setCopies(double copies) { m_copies = copies; }
    SequenceCounts finish() &&;

private:
    int indexOfMove(int from, int to);

    double m_copies = 1;
    int m_state = -1;
    int m_lastMove = -1;
    std::unordered_map<std::uint64_t, int> m_indexOfMove;
    std::vector<MoveCount> m_moves; ///< Every move so far, with its count in the current sequence.
    std::vector<int> m_madeNow;     ///< Those whose count is not 0.
    std::map<std::vector<MoveCount>, double> m_groups;
    std::unordered_map<std::uint64_t, double> m_twoMoves; ///< How often one move followed another.
};

/// The chance of a chi-square statistic at least this large, to about two digits. It is 1 with no degrees of freedom.
double chiSquareTail(double statistic, double degreesOfFreedom);

} // namespace lockstep
