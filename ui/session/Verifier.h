#pragma once

#include "ui/jobs/JobRunner.h"
#include "ui/widgets/Message.h"

namespace lockstep {

class Timeline;

/// Solves the timeline's problem again with lp_solve, and reports both numbers.
class Verifier : public QObject {
    Q_OBJECT

public:
    explicit Verifier(const Timeline &timeline);

    bool canVerify() const;
    void verify();
    JobRunner &runner() { return m_runner; }

signals:
    void reported(const lockstep::Message &message);

private:
    const Timeline &m_timeline;
    JobRunner m_runner;
};

} // namespace lockstep
