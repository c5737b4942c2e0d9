#pragma once

#include "ui/playback/Sampling.h"

#include <QElapsedTimer>

namespace lockstep {

/// Two walkers going through the sampled sequences, and the pairs that they have visited.
class Walk : public QObject {
    Q_OBJECT

public:
    static constexpr double SlowSpeed = 1.5; ///< In steps a second.

    Walk(const Timeline &timeline, const Sampling &sampling);

    /// Whether they have set out, moving or not.
    bool isOut() const { return m_isOut; }
    bool isMoving() const { return m_frames.isActive(); }

    /// The step of the sample that was last reached, and how far they are toward the next.
    int step() const { return static_cast<int>(m_time); }
    double fraction() const { return m_time - step(); }
    int stateAt(Side side, int step) const;
    /// Where a walker is heading. At the end of a run it waits, as the next one begins without a move.
    int nextState(Side side) const;
    const Problem &problem() const { return *m_sequences->problem; }

    /// What tends to the objective's law: each pair's share of the steps so far, or for a total its visits in a run.
    std::vector<double> pairFrequencies() const;
    /// The share of the steps so far that one chain spent in each state.
    std::vector<double> frequencies(Side side) const;

    void setMoving(bool moving);
    void setSpeed(double stepsPerSecond) { m_speed = stepsPerSecond; }
    /// Brings the walkers out if they are not.
    void moveTo(double time);
    void putAway();

signals:
    /// At every frame.
    void changed();
    /// When they reach another step, or are brought out or put away. changed() follows.
    void stepped();
    /// They have stopped at the end of the sample.
    void finished();

private:
    void advance();
    bool settles() const { return descriptionOf(m_sequences->objective).settles; }

    std::shared_ptr<const Sequences> m_sequences;
    double m_time = 0;
    double m_speed = SlowSpeed;
    bool m_isOut = false;
    QTimer m_frames;
    QElapsedTimer m_sinceFrame;
};

} // namespace lockstep
