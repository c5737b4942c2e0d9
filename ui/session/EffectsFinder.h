#pragma once

#include "core/study/ArrowEffects.h"
#include "ui/jobs/OnDemand.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// Keeps what each arrow does to the cost, while the timeline is at a proved answer.
class EffectsFinder : public OnDemand<ArrowEffects> {
    Q_OBJECT

public:
    explicit EffectsFinder(const Timeline &timeline);

    /// Why there are none, if there is a result.
    QString obstacle() const;

private:
    void refresh() override;

    const Timeline &m_timeline;
};

} // namespace lockstep
