#pragma once

// What the pictures of X's mixing show.

#include "core/study/Convergence.h"
#include "core/study/GrandCoupling.h"
#include "ui/jobs/OnDemand.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

struct MixingCurves : Convergence {
    static constexpr double Mixed = 0.25;

    std::vector<double> couplingBound = {}; ///< Of the step on show. Empty unless Y is the same chain.
    bool neverMixes = false;

    /// Infinite if X never mixes, and absent if it was not found.
    std::optional<double> mixingTime() const
    {
        return neverMixes ? std::numeric_limits<double>::infinity() : mixing.mixingTime;
    }
    /// The first step at which that bound is at most ¼, if there is one among those known.
    std::optional<double> couplingTime() const;
    /// One that is 0 but for rounding is 0.
    std::optional<double> roundedCurvature() const;
    /// The mixing time, and the times by which the bounds prove it.
    QString sentence() const;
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
