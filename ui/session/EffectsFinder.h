#pragma once

#include "core/study/ArrowEffects.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// Keeps what each arrow does to the cost, while the timeline is at a proved answer.
class EffectsFinder : public Derived<ArrowEffects> {
    Q_OBJECT

public:
    explicit EffectsFinder(const Timeline &timeline);

    /// Why there are none, if there is a result.
    QString obstacle() const;

    /// Nothing is computed unless a view wants it.
    void setWanted(bool wanted);

private:
    void refresh();

    const Timeline &m_timeline;
    bool m_isWanted = false;
};

} // namespace lockstep
