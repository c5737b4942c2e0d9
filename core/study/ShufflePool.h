#pragma once

#include "core/base/Random.h"
#include "core/project/Project.h"

#include <map>

namespace lockstep {

/// How many of `drawn` things, taken without replacement from `total`, are among the `marked`. All are whole numbers.
double drawHypergeometric(double total, double marked, double drawn, Random &random);

/// The moves that two chains were estimated from, pooled by the name of the state that they left, to be dealt back.
///
/// Invariant: each side keeps its number of moves from each state, and the deal that gives every move back to its own
/// side is the project's problem. So if one chain made all the moves, the observed cost is one more deal.
class Deals {
public:
    /// Throws InputError unless both chains have counts, and some moves can change sides.
    explicit Deals(const Project &project);

    Problem deal(Random &random) const;
    /// Names the states that are rare, have no counts, or were seen by one side only.
    const Notices &notices() const { return m_notices; }

private:
    /// By target, in the numbering of `m_names`.
    using Masses = std::map<int, double>;

    struct Row {
        Masses fixed = {}; ///< What no deal moves: smoothing, and the whole of a row that has no counts.
        Masses counts = {};
    };

    struct Party {
        /// Its own states in its own order, and then those that a deal may lead it to.
        std::vector<int> states;
        int ownCount = 0;
        std::map<int, Row> rows; ///< Of its own states.
    };

    using Hand = std::map<int, Masses>;

    void readParty(const ChainDraft &chain, Side side);
    void extendCost(const Project &project);
    void holdBackOneSidedMoves();
    void noteOneSidedStates(bool areDealt);
    std::pair<Chain, std::vector<int>> chainOf(const Party &party, const Hand &own, const Hand &other) const;

    std::vector<std::string> m_names; ///< X's states, and then those of Y alone.
    std::array<Party, 2> m_parties;
    Matrix m_cost; ///< Between the parties' `states`.
    Notices m_notices;
};

/// Whether both chains have whole counts that do not look like the edges of a graph, which are all 1 or run both ways.
bool areEstimated(const Project &project);

} // namespace lockstep
