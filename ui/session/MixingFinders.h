#pragma once

// What the pictures of X's mixing show.

#include "core/study/Convergence.h"
#include "core/study/GrandCoupling.h"
#include "ui/jobs/OnDemand.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

struct MixingCurves : Convergence {
    std::vector<double> couplingBound = {}; ///< Of the step on show. Empty unless Y is the same chain.
};

class MixingFinder : public OnDemand<MixingCurves> {
    Q_OBJECT

public:
    explicit MixingFinder(const Timeline &timeline);

private:
    void refresh() override;

    const Timeline &m_timeline;
};

/// It uses the family's own coupling, if there is one, and the sample's seed.
class GrandCouplingFinder : public OnDemand<GrandCoupling> {
    Q_OBJECT

public:
    explicit GrandCouplingFinder(const Document &document);

private:
    void refresh() override;

    const Document &m_document;
};

} // namespace lockstep
