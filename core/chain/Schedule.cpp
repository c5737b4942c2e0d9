#include "core/chain/Schedule.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <unordered_set>
#include <utility>

namespace lockstep {

namespace {

struct PathNode {
    int state;
    std::vector<int> paths = {}; ///< Those with this history. With none, the node goes by its state alone.
};

int stateOn(const ObservedPath &path, int step)
{
    return step < std::ssize(path.states) ? path.states[step] : -1;
}

/// The row has the weight of each state that follows, and `tally` is left as it was found: all 0.
void appendRowOfPaths(SparseMatrix &rows, const Timing &timing, std::span<const int> paths, int step,
                      std::vector<double> &tally)
{
    std::vector<int> targets;
    double total = 0;
    for (const int index : paths) {
        const ObservedPath &path = timing.paths[index];
        if (const int target = stateOn(path, step + 1); target >= 0) {
            if (tally[target] == 0)
                targets.push_back(target);
            tally[target] += path.weight;
            total += path.weight;
        }
    }
    std::ranges::sort(targets);
    for (const int target : targets)
        rows.append(target, std::exchange(tally[target], 0.0) / total);
}

std::vector<std::vector<int>> pathsByState(const Chain &chain, int step)
{
    std::vector<std::vector<int>> at(chain.size());
    for (int index = 0; index < std::ssize(chain.timing().paths); ++index)
        if (const int state = stateOn(chain.timing().paths[index], step); state >= 0)
            at[state].push_back(index);
    return at;
}

/// The columns are states. A history that was never seen to go on is forgotten, and its node loses its paths.
SparseMatrix rowsOfStep(const Chain &chain, std::span<PathNode> nodes, int step, int &pooledRows)
{
    const Timing &timing = chain.timing();
    const std::vector<std::vector<int>> at = pathsByState(chain, step);
    std::vector<double> tally(chain.size());
    SparseMatrix rows;
    const auto isEmpty = [&rows] { return rows.columns.size() == rows.starts.back(); };
    for (PathNode &node : nodes) {
        appendRowOfPaths(rows, timing, node.paths, step, tally);
        if (isEmpty()) {
            node.paths.clear();
            appendRowOfPaths(rows, timing, at[node.state], step, tally);
        }
        if (isEmpty()) {
            pooledRows += timing.matrices.empty() ? 1 : 0;
            (timing.matrices.empty() ? chain.transitions() : timing.matrices[step])
                .forEachIn(node.state, [&rows](int target, double probability) { rows.append(target, probability); });
        }
        rows.endRow();
    }
    return rows;
}

/// Turns the columns from states into the nodes of the next step, and returns those.
std::vector<PathNode> nodesAfter(const Chain &chain, std::span<const PathNode> nodes, int step, SparseMatrix &rows)
{
    std::vector<PathNode> next;
    std::vector<int> nodeOf(chain.size(), -1);
    for (int row = 0; row < rows.size(); ++row)
        for (const int state : nodes[row].paths.empty() ? rows.columnsOf(row) : std::span<const int>())
            nodeOf[state] = 0;
    for (int state = 0; state < chain.size(); ++state) {
        if (nodeOf[state] == 0) {
            nodeOf[state] = static_cast<int>(next.size());
            next.push_back({state});
        }
    }
    std::vector<int> childOf(chain.size());
    for (int row = 0; row < rows.size(); ++row) {
        for (std::size_t k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
            const int state = rows.columns[k];
            if (!nodes[row].paths.empty()) {
                childOf[state] = static_cast<int>(next.size());
                next.push_back({state});
            }
            rows.columns[k] = (nodes[row].paths.empty() ? nodeOf : childOf)[state];
        }
        for (const int index : nodes[row].paths)
            if (const int state = stateOn(chain.timing().paths[index], step + 1); state >= 0)
                next[childOf[state]].paths.push_back(index);
    }
    return next;
}

} // namespace

Schedule::Schedule(const Chain &chain, std::span<const double> start, int steps)
    : m_steps(steps), m_isConstant(!chain.timing().changesByStep()),
      m_hasHistories(chain.timing().rows == Timing::Rows::ByHistory), m_all(chain.size())
{
    std::iota(m_all.begin(), m_all.end(), 0);
    if (m_isConstant)
        m_moves = {chain.transitions()};
    std::vector<PathNode> nodes;
    std::vector<std::vector<int>> first = pathsByState(chain, 0);
    for (int state = 0; state < chain.size(); ++state)
        if (start[state] > 0)
            nodes.push_back({state, m_hasHistories ? std::move(first[state]) : std::vector<int>()});
    for (int step = 0; !m_isConstant && step + 1 < steps; ++step) {
        m_states.push_back(transformed(nodes, &PathNode::state));
        SparseMatrix &rows = m_moves.emplace_back(rowsOfStep(chain, nodes, step, m_pooledRows));
        if (step + 2 < steps)
            nodes = nodesAfter(chain, nodes, step, rows);
    }
    for (const SparseMatrix &moves : m_moves) {
        m_longestRow = std::max(m_longestRow, moves.longestRow());
        m_leastMass = std::min(m_leastMass, std::ranges::min(moves.values));
    }
}

std::vector<double> Schedule::nodeCounts(const Chain &chain, int steps)
{
    const Timing &timing = chain.timing();
    if (!timing.changesByStep() || timing.paths.empty())
        return {1.0 * chain.size()};
    constexpr std::uint64_t Mixer = 0x9E3779B97F4A7C15U;
    std::vector<std::uint64_t> histories(timing.paths.size());
    std::vector<double> counts;
    for (int step = 0; step + 1 < steps; ++step) {
        std::unordered_set<std::uint64_t> distinct;
        for (std::size_t index = 0; index < histories.size(); ++index) {
            const std::uint64_t before = timing.rows == Timing::Rows::ByHistory ? histories[index] * Mixer : 0;
            if (const int state = stateOn(timing.paths[index], step); state >= 0)
                distinct.insert(histories[index] = before + state + 1);
        }
        counts.push_back(static_cast<double>(distinct.size()));
    }
    counts.push_back(chain.size());
    return counts;
}

} // namespace lockstep
