#include "ui/playback/Walk.h"

namespace lockstep {

Walk::Walk(const Timeline &timeline, const Sampling &sampling)
{
    m_frames.setInterval(33);
    connect(&m_frames, &QTimer::timeout, this, &Walk::advance);
    connect(&sampling, &Sampling::changed, this, [this, &sampling] {
        m_sequences = sampling.value();
        if (m_isOut)
            moveTo(m_time);
    });
    connect(&timeline, &Timeline::changed, this, [this, &timeline] {
        if (m_isOut && !timeline.obstacle().isEmpty())
            putAway();
    });
}

int Walk::stateAt(Side side, int step) const
{
    const PairedSample &pairs = m_sequences->pairs;
    return (side == Side::X ? pairs.x : pairs.y)[std::min(step, pairs.length() - 1)];
}

int Walk::nextState(Side side) const
{
    return stateAt(side, m_sequences->pairs.beginsRun(step() + 1) ? step() : step() + 1);
}

std::vector<double> Walk::pairFrequencies() const
{
    const PairedSample &pairs = m_sequences->pairs;
    std::vector<double> shares(problem().pairCount());
    const double share = 1.0 / ((settles() ? pairs.runOf(step()) : step()) + 1);
    for (int past = 0; past <= step(); ++past)
        if (!settles() || !pairs.beginsRun(past + 1)) // the pair where they settle is not counted
            shares[pairs.x[past] * problem().y().size() + pairs.y[past]] += share;
    return shares;
}

std::vector<double> Walk::frequencies(Side side) const
{
    std::vector<double> shares((side == Side::X ? problem().x() : problem().y()).size());
    for (int past = 0; past <= step(); ++past)
        shares[stateAt(side, past)] += 1.0 / (step() + 1);
    return shares;
}

void Walk::setMoving(bool moving)
{
    if (moving && m_sequences) {
        m_sinceFrame.start();
        m_frames.start();
        moveTo(step() + 1 < m_sequences->pairs.length() ? m_time : 0);
        return;
    }
    m_frames.stop();
    m_time = step();
    emit changed();
}

void Walk::moveTo(double time)
{
    if (!m_sequences) {
        putAway();
        return;
    }
    const int last = m_sequences->pairs.length() - 1;
    const int before = std::exchange(m_isOut, true) ? step() : -1;
    m_time = std::clamp<double>(time, 0, last);
    if (step() == last && isMoving()) {
        m_frames.stop();
        emit finished();
    }
    if (step() != before)
        emit stepped();
    emit changed();
}

void Walk::putAway()
{
    m_frames.stop();
    m_isOut = false;
    m_time = 0;
    emit stepped();
    emit changed();
}

void Walk::advance()
{
    moveTo(m_time + m_speed * static_cast<double>(m_sinceFrame.restart()) / 1000);
}

} // namespace lockstep
