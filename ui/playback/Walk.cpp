#include "ui/playback/Walk.h"

namespace lockstep {

Walk::Walk(const Timeline &timeline, const Sampling &sampling)
{
    m_frames.setInterval(33);
    connect(&m_frames, &QTimer::timeout, this, &Walk::advance);
    connect(&sampling, &Sampling::changed, this, [this, &sampling] {
        m_sequences = sampling.value();
        m_counted = 0;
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
    std::vector<double> shares = m_visits;
    for (double &share : shares)
        share /= settles() ? m_sequences->pairs.runOf(step()) + 1 : m_counted;
    return shares;
}

std::vector<double> Walk::frequencies(Side side) const
{
    std::vector<double> shares((side == Side::X ? problem().x() : problem().y()).size());
    for (int step = 0; step < m_counted; ++step)
        shares[stateAt(side, step)] += 1.0 / m_counted;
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
    if (step() == last)
        m_frames.stop();
    if (m_counted == 0 || m_counted > step() + 1) {
        m_visits.assign(problem().pairCount(), 0);
        m_counted = 0;
    }
    for (; m_counted <= step(); ++m_counted)
        if (!settles() || !m_sequences->pairs.beginsRun(m_counted + 1)) // the pair where they settle is not counted
            ++m_visits[stateAt(Side::X, m_counted) * problem().y().size() + stateAt(Side::Y, m_counted)];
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
