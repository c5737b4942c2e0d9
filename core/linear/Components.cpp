#include "core/linear/Components.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace lockstep {

namespace {

/// Tarjan's algorithm without recursion: a million pairs would overflow the call stack.
class ComponentSearch {
public:
    ComponentSearch(const SparseMatrix &chain, Components &result)
        : m_chain(chain), m_result(result), m_rank(chain.size(), Unvisited)
    {
    }

    void visitFrom(int root, const Execution &execution)
    {
        if (m_rank[root] != Unvisited)
            return;
        enter(root);
        while (!m_path.empty()) {
            if (++m_moves % 2048 == 0)
                execution.checkStop();
            if (const int next = nextUnvisited(m_path.back()); next >= 0)
                enter(next);
            else
                leave();
        }
    }

private:
    static constexpr int Unvisited = -1;
    static constexpr int Finished = std::numeric_limits<int>::max();

    struct Frame {
        std::size_t edge;
        std::size_t end;
        int rank;
        int lowest;
        bool leaks;
    };

    void enter(int state)
    {
        const int rank = static_cast<int>(m_open.size());
        m_rank[state] = rank;
        m_open.push_back(state);
        m_path.push_back({m_chain.starts[state], m_chain.starts[state + 1], rank, rank, false});
    }

    int nextUnvisited(Frame &frame) const
    {
        Frame local = frame;
        int found = -1;
        for (; local.edge < local.end && found < 0; ++local.edge) {
            if (m_chain.values[local.edge] == 0)
                continue;
            const int target = m_chain.columns[local.edge];
            const int rank = m_rank[target];
            if (rank == Unvisited) {
                found = target;
            } else {
                local.leaks |= rank == Finished;
                local.lowest = std::min(local.lowest, rank);
            }
        }
        frame = local;
        return found;
    }

    void leave()
    {
        const Frame frame = m_path.back();
        m_path.pop_back();
        const bool isRoot = frame.lowest == frame.rank;
        if (isRoot) {
            for (const int state : std::span(m_open).subspan(frame.rank)) {
                m_rank[state] = Finished;
                m_result.componentOf[state] = m_result.count();
            }
            m_open.resize(frame.rank);
            m_result.closed.push_back(!frame.leaks);
        }
        if (!m_path.empty()) {
            m_path.back().leaks |= isRoot || frame.leaks;
            m_path.back().lowest = std::min(m_path.back().lowest, frame.lowest);
        }
    }

    const SparseMatrix &m_chain;
    Components &m_result;
    std::vector<int> m_rank;
    std::vector<int> m_open;
    std::vector<Frame> m_path;
    unsigned m_moves = 0;
};

} // namespace

Components findComponents(const SparseMatrix &chain, const Execution &execution)
{
    Components result;
    result.componentOf.resize(chain.size());
    ComponentSearch search(chain, result);
    for (int state = 0; state < chain.size(); ++state)
        search.visitFrom(state, execution);

    result.starts.assign(result.count() + 1, 0);
    result.localIndex.resize(chain.size());
    for (int state = 0; state < chain.size(); ++state)
        result.localIndex[state] = result.starts[result.componentOf[state] + 1]++;
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    result.states.resize(chain.size());
    for (int state = 0; state < chain.size(); ++state)
        result.states[result.starts[result.componentOf[state]] + result.localIndex[state]] = state;
    return result;
}

} // namespace lockstep
