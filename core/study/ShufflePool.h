#pragma once

#include "core/base/Random.h"
#include "core/project/Project.h"
#include "core/study/Chance.h"

#include <map>
#include <set>

namespace lockstep {

struct Shuffle {
    Problem problem;
    /// For X and Y: each state's index in the project's chain, or a greater number if it was only the other's.
    std::array<std::vector<int>, 2> places;
    /// A chain has only the loop at a state that it left in the data, or never saw, and that was seen to be left.
    bool hasNewTrap = false;
};

/// The data that two chains were estimated from, pooled with states matched by name, to be shared out again at random.
///
/// Invariant: each side keeps its number of sequences, or else its number of moves from each state. The shuffle that
/// gives everything back to its own side is the project's problem. So if one process made all the data, the observed
/// cost is one more shuffle.
class ShufflePool {
public:
    /// Throws InputError unless both chains have counts, and some moves can change sides.
    explicit ShufflePool(const Project &project);

    Chance::Unit unit() const
    {
        return m_sequences.empty() && m_paths.empty() ? Chance::Unit::Moves : Chance::Unit::Sequences;
    }
    bool dataHaveTrap() const;
    Shuffle shuffle(Random &random) const;
    /// Names the states that are rare, have no counts or were seen by one side only, and doubts about the method.
    const Notices &notices() const { return m_notices; }

private:
    /// States are in the numbering of `m_names`.
    using Masses = std::map<int, double>;
    using Rows = std::map<int, Masses>;

    struct Row {
        Masses counts = {};   ///< Those that can change sides.
        Masses fixed = {};    ///< Those that cannot.
        Masses assumed = {};  ///< The probabilities of a row without counts, for when it gets none.
        bool isDrawn = false; ///< The user gave it those, and not a rule for dead ends.
    };

    /// Of X or of Y.
    struct Sample {
        /// Its own states in its own order, and then those that a shuffle may lead it to.
        std::vector<int> states;
        int ownCount = 0;
        std::map<int, Row> rows; ///< Of its own states.
        std::set<int> starts;    ///< States that it must keep, since the objective starts there.
        double sequenceCount = 0;
        double pathCount = 0;
        Timing::Rows stepRows = Timing::Rows::Pooled;
        int steps = 0;
        double smoothing = 0;
    };

    void readSample(const Project &project, Side side);
    void noteOneSidedStates(bool areShuffled);
    void extendCost(const Project &project);
    template <typename Predicate>
    void fixMovesWhere(Predicate staysWithItsSide);
    void poolSequences(const Project &project);
    /// Only if the objective reads more of the sequences than their counts: their starts, or their steps.
    void poolPaths(const Project &project, bool hasCostForAll);
    void noteMemory(const Project &project);

    std::array<Rows, 2> shuffleMoves(Random &random) const;
    std::array<Rows, 2> shuffleSequences(Random &random) const;
    Shuffle shufflePaths(Random &random) const;
    Chain chainOfPaths(int side, std::vector<ObservedPath> paths) const;
    /// Adds to a side's share of the counts what stays with it. The chain has a state for each row of the result.
    Rows rowsOf(int side, Rows counts) const;
    void smooth(const Sample &sample, const std::set<int> &states, Rows &rows) const;
    bool isTrap(int state, const Masses &row) const;
    Chain chainOf(int side, const std::array<Rows, 2> &rows, std::vector<int> &places, bool &hasNewTrap) const;

    std::vector<std::string> m_names;               ///< X's states, and then those of Y alone.
    std::vector<std::vector<std::string>> m_blocks; ///< The letters of each, in a chain of order 2 or more.
    std::array<Sample, 2> m_samples;
    bool m_deadEndsRestart = false;                 ///< Otherwise they absorb.
    Rows m_pooled;                                  ///< The counts that can change sides.
    std::vector<SequenceCounts::Group> m_sequences; ///< The same, by sequence. Empty if single moves are shuffled.
    std::array<std::set<int>, 2> m_trapsInData;
    std::vector<ObservedPath> m_paths; ///< If there are any, they are shuffled in place of all that.
    Matrix m_cost;                     ///< Between the samples' `states`.
    Notices m_notices;
};

} // namespace lockstep
