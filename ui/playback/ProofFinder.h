#pragma once

#include "ui/jobs/Derived.h"
#include "ui/playback/ProofStory.h"

namespace lockstep {

class Timeline;

struct ProofPictures {
    std::shared_ptr<const Problem> problem;
    bool hasStart = false;
    double firstCost = 0; ///< Of the first iteration, or 0 if that is infinite.
    ProofBars bars;       ///< Of the step on show.
    /// Those, alone with the runs, or among those of the iterations round them.
    std::vector<ProofBars> iterations = {};
    std::vector<ProofRun> runs = {};
};

/// The pictures of the proof, for the step on show. It works only when it is asked to.
class ProofFinder : public Derived<ProofPictures> {
    Q_OBJECT

public:
    explicit ProofFinder(const Timeline &timeline) : Derived(nullptr), m_timeline(timeline) {}

    /// For a small problem the value is there when this returns.
    void find(bool withEveryIteration);
    /// Why there is nothing to draw; empty if there is something, or no step with a coupling.
    QString obstacle() const;

private:
    const Timeline &m_timeline;
    std::size_t m_otherCount = 0; ///< Of the iterations that were last asked for.
    bool m_isTooLarge = false;
};

} // namespace lockstep
