#include "core/chain/PathRecorder.h"

#include <algorithm>
#include <limits>

namespace lockstep {

void PathRecorder::observe(int state, double weight)
{
    constexpr std::size_t MostKept = 200'000; // observations
    if (m_keepsPaths)
        m_states.push_back(state);
    if (m_keepsPaths && !m_timing.changesByStep() && ++m_kept > MostKept) {
        m_keepsPaths = false;
        m_timing.paths = {};
    }
    ++m_place;
    if (state < 0)
        return;
    m_length = m_place;
    m_hasMixedWeights |= m_isCut;
    if (m_first < 0)
        m_first = state;
    else if (m_weight == 0)
        m_weight = weight;
    else
        m_hasMixedWeights |= weight != m_weight;
}

void PathRecorder::endSequence(double weight)
{
    if (m_first >= 0) {
        weight = m_weight > 0 ? m_weight : weight;
        m_timing.starts.resize(std::max<std::size_t>(m_timing.starts.size(), m_first + 1));
        m_timing.starts[m_first] += weight;
        ++m_timing.sequences;
        m_timing.steps =
            static_cast<int>(std::clamp<long long>(m_length, m_timing.steps, std::numeric_limits<int>::max()));
        if (m_keepsPaths)
            m_timing.paths.push_back({{m_states.begin(), m_states.begin() + m_length}, weight});
    }
    m_states.clear();
    m_place = m_length = 0;
    m_first = -1;
    m_isCut = false;
    m_weight = 0;
}

Timing PathRecorder::finish(int stateCount) &&
{
    m_timing.starts.resize(stateCount);
    if (m_hasMixedWeights || (m_timing.sequences < 2 && !m_timing.changesByStep()))
        m_timing.paths.clear();
    return std::move(m_timing);
}

} // namespace lockstep
