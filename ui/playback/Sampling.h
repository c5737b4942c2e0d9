#pragma once

#include "core/coupling/Sampler.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// A sample with what is needed to read it, whatever the timeline has moved on to.
struct Sequences {
    std::shared_ptr<const Problem> problem;
    PairedSample pairs;
    double gain = 0;
    std::vector<double> law; ///< As shares of time.
    int seed = 0;
    Objective objective = Objective::Average;
    bool isLengthSuited = false;            ///< Nobody chose it.
    std::optional<PairedSample> alone = {}; ///< The chains left to themselves, with the same seed.
};

/// "Step 4: (sun, rain) costs 1".
QString describeStep(const Sequences &sequences, int step);

/// Keeps a sample of the coupling at the timeline's position.
class Sampling : public QObject {
    Q_OBJECT

public:
    Sampling(const Document &document, const Timeline &timeline, JobRunner::OnFailure report);

    /// Null if there is no coupling, or drawing the sample failed.
    const std::shared_ptr<const Sequences> &sequences() const { return m_sequences; }
    bool isBusy() const { return m_runner.isBusy(); }

    void setWithAlone(bool withAlone);

signals:
    void changed();

private:
    void refresh();

    const Document &m_document;
    const Timeline &m_timeline;
    std::weak_ptr<const Coupling> m_coupling;
    SampleSettings m_settings;
    bool m_isWithAlone = false;
    std::shared_ptr<const Sequences> m_sequences;
    JobRunner m_runner;
};

} // namespace lockstep
