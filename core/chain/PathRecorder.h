#pragma once

#include "core/chain/Timing.h"

namespace lockstep {

/// Makes the Timing of observations as they stream past.
class PathRecorder {
public:
    /// Unless the rows change by step, it forgets the paths once they are too many to keep in a project.
    PathRecorder(Timing::Rows rows, bool mayKeepPaths) : m_timing{rows}, m_keepsPaths(mayKeepPaths) {}

    /// A negative state is a gap. `weight` is that of the move to it.
    void observe(int state, double weight);
    /// The next move has no weight.
    void cut() { m_isCut = m_first >= 0; }
    /// `weight` counts only if there was no move.
    void endSequence(double weight);
    /// Whether some sequence's moves had different weights, so that it is no path with one.
    bool hasMixedWeights() const { return m_hasMixedWeights; }
    Timing finish(int stateCount) &&;

private:
    Timing m_timing;
    bool m_keepsPaths;
    bool m_hasMixedWeights = false;
    std::size_t m_kept = 0;
    // Of the sequence under way.
    std::vector<int> m_states;
    long long m_place = 0;
    long long m_length = 0; ///< Up to its last observation.
    int m_first = -1;
    bool m_isCut = false;
    double m_weight = 0;
};

} // namespace lockstep
