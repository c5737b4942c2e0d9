#pragma once

#include "core/start/Meeting.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// When X and Y are one chain and have a start, keeps how soon they meet under the coupling at the timeline's position.
class Meetings : public Derived<Meeting> {
    Q_OBJECT

public:
    explicit Meetings(const Timeline &timeline);

    bool isPossible() const { return m_isPossible; }

    /// Nothing is computed unless a view wants it.
    void setWanted(bool wanted);

private:
    void refresh();

    const Timeline &m_timeline;
    bool m_isPossible = false;
    bool m_isWanted = false;
    QTimer m_delay; ///< After this, the last step's curves no longer stand in for those to come.
};

} // namespace lockstep
