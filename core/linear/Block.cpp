#include "core/linear/Block.h"

#include "core/base/Numeric.h"
#include <array>

namespace lockstep {

std::vector<double> Block::classSums(std::span<const double> values) const
{
    if (m_classCount == 1)
        return {sum(values)};
    std::vector<double> sums(m_classCount);
    for (std::size_t state = 0; state < m_classOf.size(); ++state)
        sums[m_classOf[state]] += values[state];
    return sums;
}

SparseBlock::SparseBlock(const SparseMatrix &chain, std::span<const int> states, std::span<const int> componentOf,
                         std::span<const int> localIndex, const Execution &execution, double discount)
    : m_exits(states.size())
{
    const int count = static_cast<int>(states.size());
    const int component = componentOf[states.front()];
    const int grain = grainFor(count, static_cast<double>(chain.values.size()) * count / chain.size());
    m_leaving.resize(count);
    m_down.starts.resize(count + 1);
    m_up.starts.resize(count + 1);

    const bool isWhole = count == chain.size(); // which saves a cache miss for each move
    const auto isInside = [&](int target) { return isWhole || componentOf[target] == component; };
    const auto placeOf = [&](int target) { return isWhole ? target : isInside(target) ? localIndex[target] : -1; };
    execution.forEachRange(count, grain, [&](int begin, int end, int) {
        for (int i = begin; i < end; ++i) {
            std::size_t down = 0;
            std::size_t up = 0;
            double inside = 0;
            double outside = 0;
            chain.forEachIn(states[i], [&](int target, double probability) {
                if (!isInside(target)) {
                    outside += probability;
                } else if (target != states[i]) {
                    inside += probability;
                    down += target < states[i] ? 1 : 0;
                    up += target > states[i] ? 1 : 0;
                }
            });
            m_down.starts[i + 1] = down;
            m_up.starts[i + 1] = up;
            m_exits[i] = 1 - discount + discount * outside;
            m_leaving[i] = discount * inside + m_exits[i];
        }
    });
    for (SparseMatrix *moves : {&m_down, &m_up}) {
        std::partial_sum(moves->starts.begin(), moves->starts.end(), moves->starts.begin());
        moves->columns.resize(moves->starts.back());
        moves->values.resize(moves->starts.back());
    }
    execution.forEachRange(count, grain, [&](int begin, int end, int) {
        std::array columns{m_down.columns.data() + m_down.starts[begin], m_up.columns.data() + m_up.starts[begin]};
        std::array values{m_down.values.data() + m_down.starts[begin], m_up.values.data() + m_up.starts[begin]};
        for (int i = begin; i < end; ++i) {
            chain.forEachIn(states[i], [&](int target, double probability) {
                if (const int place = placeOf(target); place >= 0 && place != i) {
                    const int way = place > i ? 1 : 0;
                    *columns[way]++ = place;
                    *values[way]++ = discount * probability;
                }
            });
        }
    });
    m_classCount = largestMagnitude(m_exits) == 0 ? 1 : 0;
}

SparseMatrix SparseBlock::moves() const
{
    SparseMatrix all;
    all.columns.reserve(moveCount());
    all.values.reserve(moveCount());
    for (int state = 0; state < size(); ++state, all.endRow())
        forEachMove(state, [&](int target, double probability) { all.append(target, probability); });
    return all;
}

void SparseBlock::apply(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    execution.forEachRange(size(), grainFor(size(), static_cast<double>(moveCount())), [&](int begin, int end, int) {
        for (int i = begin; i < end; ++i) {
            // Differences keep their digits when the bias is large.
            double total = m_exits[i] * in[i];
            forEachMove(
                i, [&, own = in[i]](int target, double probability) { total += probability * (own - in[target]); });
            out[i] = total;
        }
    });
}

void SparseBlock::applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const
{
    constexpr int RowsBetweenChecks = 4096;
    std::ranges::fill(out, 0.0);
    for (int i = 0; i < size(); ++i) {
        if (i % RowsBetweenChecks == 0)
            execution.checkStop();
        forEachMove(i, [&, mass = in[i]](int target, double probability) { out[target] += mass * probability; });
    }
    for (int i = 0; i < size(); ++i)
        out[i] = m_leaving[i] * in[i] - out[i];
}

} // namespace lockstep
