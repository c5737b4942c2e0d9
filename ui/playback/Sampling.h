#pragma once

#include "core/coupling/Sampler.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Rivals.h"
#include "ui/playback/SharedStates.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// A textbook's coupling, other than the independent one.
struct RivalRun {
    Rival rival = Rival::Independent;
    QString title;
    std::shared_ptr<const Coupling> coupling = {};
    std::shared_ptr<const Evaluation> evaluation = {};
    double cost = 0;       ///< A worst start is that of the step on show.
    PairedSample run = {}; ///< With the seed and the start of the sample.
};

/// A sample with what is needed to read it, whatever the timeline has moved on to.
struct Sequences {
    std::shared_ptr<const Problem> problem;
    PairedSample pairs;
    double gain = 0;
    std::vector<double> law; ///< As shares of time.
    int seed = 0;
    Objective objective = Objective::Average;
    bool isLengthAutomatic = false; ///< The user has not set a length.
    PairedSample independent = {};  ///< A run of the independent coupling, with the same seed and start.
    std::optional<SharedStates> shared = {};
    std::optional<RivalRun> rival = {};
};

/// "Step 4: (sun, rain) costs 1".
QString describeStep(const Sequences &sequences, int step);

/// Empty if the step on show can be sampled.
QString whyNoRun(const Timeline &timeline);

/// Keeps a sample of the coupling at the timeline's position. The value is null if there is no coupling.
class Sampling : public Derived<Sequences> {
    Q_OBJECT

public:
    Sampling(const Document &document, const Timeline &timeline, JobRunner::OnFailure report);

    /// Null unless one is chosen, and has been run on the problem on show.
    const RivalRun *rival() const;

private:
    void refresh();

    const Document &m_document;
    const Timeline &m_timeline;
    std::optional<SampleSettings> m_settings; ///< Of the last sample.
};

} // namespace lockstep
