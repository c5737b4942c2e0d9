#include "core/linear/Components.h"

#include "core/base/Numeric.h"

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

    void addClosedComponent(const std::vector<bool> &isMember)
    {
        for (int state = 0; state < m_chain.size(); ++state) {
            if (isMember[state]) {
                m_rank[state] = Finished;
                m_result.componentOf[state] = m_result.count();
            }
        }
        m_result.closed.push_back(true);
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

/// Sweeps the states in order until `settles` has returned true for none. False if that takes more than a few sweeps.
template <typename Settles>
bool sweep(int size, const Execution &execution, Settles settles)
{
    constexpr int MostSweeps = 16;
    for (int count = 0; count < MostSweeps; ++count) {
        bool hasChanged = false;
        for (int state = 0; state < size; ++state) {
            if (state % 4096 == 0)
                execution.checkStop();
            hasChanged |= settles(state);
        }
        if (!hasChanged)
            return true;
    }
    return false;
}

/// A large chain that mixes quickly is mostly one closed class. A few sweeps find it while reading memory in order,
/// where a depth-first search waits on a cache miss at every state. Empty if the chain is not like that.
std::vector<bool> findMainClass(const SparseMatrix &chain, const Execution &execution)
{
    int centre = 0;
    for (int step = 0; step < 64 && chain.lengthOf(centre) > 0; ++step)
        centre = chain.columnsOf(centre)[indexOfLargest(chain.valuesOf(centre))];
    enum class Mark : char { Unseen, Reached, Expanded, LeadsBack };
    std::vector<Mark> marks(chain.size());
    marks[centre] = Mark::Reached;
    const auto expand = [&](int state) {
        if (marks[state] != Mark::Reached)
            return false;
        marks[state] = Mark::Expanded;
        chain.forEachIn(state, [&](int target, double) { marks[target] = std::max(marks[target], Mark::Reached); });
        return true;
    };
    const auto leadBack = [&](int state) {
        if (marks[state] != Mark::Expanded)
            return false;
        for (std::size_t k = chain.starts[state]; k < chain.starts[state + 1]; ++k) {
            if (marks[chain.columns[k]] == Mark::LeadsBack && chain.values[k] != 0) {
                marks[state] = Mark::LeadsBack;
                return true;
            }
        }
        return false;
    };
    if (!sweep(chain.size(), execution, expand))
        return {};
    marks[centre] = Mark::LeadsBack;
    if (!sweep(chain.size(), execution, leadBack) || std::ranges::count(marks, Mark::Expanded) > 0)
        return {};
    std::vector<bool> isMember(chain.size());
    for (int state = 0; state < chain.size(); ++state)
        isMember[state] = marks[state] == Mark::LeadsBack;
    return isMember;
}

} // namespace

int Components::largest() const
{
    int largest = 0;
    for (int component = 1; component < count(); ++component)
        largest = statesOf(component).size() > statesOf(largest).size() ? component : largest;
    return largest;
}

bool Components::movesOn() const
{
    constexpr int ManyClasses = 8; // a Krylov method takes about an iteration to cross each
    return count() >= ManyClasses && 2 * statesOf(largest()).size() <= states.size();
}

Components findComponents(const SparseMatrix &chain, const Execution &execution, std::span<const int> order)
{
    Components result;
    result.componentOf.resize(chain.size());
    ComponentSearch search(chain, result);
    constexpr int SmallestWorthSweeping = 500;
    if (const auto main = chain.size() >= SmallestWorthSweeping && order.empty() ? findMainClass(chain, execution)
                                                                                 : std::vector<bool>();
        !main.empty())
        search.addClosedComponent(main);
    for (int k = 0; k < chain.size(); ++k)
        search.visitFrom(order.empty() ? k : order[k], execution);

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

std::vector<int> pairsFromTheEnd(const SparseMatrix &p, const SparseMatrix &q)
{
    const Components xs = findComponents(p);
    const Components ys = findComponents(q);
    std::vector<int> pairs;
    if (!xs.movesOn() && !ys.movesOn())
        return pairs;
    pairs.reserve(xs.states.size() * ys.states.size());
    for (const int x : xs.states)
        for (const int y : ys.states)
            pairs.push_back(x * q.size() + y);
    return pairs;
}

} // namespace lockstep
