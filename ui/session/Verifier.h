#pragma once

#include "ui/jobs/Derived.h"
#include "ui/widgets/Message.h"

namespace lockstep {

class Timeline;

/// Solves the timeline's problem again with lp_solve, and reports both numbers.
class Verifier : public Derived<Message> {
    Q_OBJECT

public:
    explicit Verifier(const Timeline &timeline);

    bool canVerify() const;
    void verify();

signals:
    void reported(const lockstep::Message &message);

private:
    const Timeline &m_timeline;
};

} // namespace lockstep
