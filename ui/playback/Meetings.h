#pragma once

#include "core/start/Meeting.h"
#include "ui/jobs/OnDemand.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// When X and Y are one chain and have a start, keeps how soon they meet under the coupling at the timeline's position.
class Meetings : public OnDemand<Meeting> {
    Q_OBJECT

public:
    explicit Meetings(const Timeline &timeline);

    bool isPossible() const { return m_isPossible; }

private:
    void refresh() override;

    const Timeline &m_timeline;
    bool m_isPossible = false;
};

} // namespace lockstep
