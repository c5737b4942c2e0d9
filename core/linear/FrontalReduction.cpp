#include "core/linear/FrontalReduction.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/linear/DenseFront.h"
#include "core/linear/EliminationTree.h"
#include "core/linear/FrontTree.h"

#include <numeric>

namespace lockstep {

namespace {

double productAt(std::span<const int> places, const double *entries, std::span<const double> values)
{
    return std::transform_reduce(places.begin(), places.end(), entries, 0.0, std::plus(),
                                 [values](int place, double entry) { return entry * values[place]; });
}

} // namespace

class FrontalReduction::Eliminator {
public:
    Eliminator(FrontalReduction &reduction, const SparseBlock &block, std::span<const int> order,
               const Execution &execution)
        : m_reduction(reduction), m_exits(block.exits()), m_moves(block.moves()), m_into(m_moves.transposed()),
          m_tree(FrontTree::of(m_moves, m_into, order, execution)), m_places(placesIn(m_tree.order)),
          m_remainders(m_tree.fronts.size())
    {
        reduction.m_order = m_tree.order;
        reduction.m_panels.resize(m_tree.fronts.size());
    }

    /// Small subtrees go to a thread each. The few large fronts above them share out their rows.
    void run(const Execution &execution)
    {
        constexpr double ShareOfSubtree = 1.0 / 32;
        const double total = m_tree.fronts.back().work;
        std::vector<int> subtrees;
        std::vector<int> trunk;
        for (int index = static_cast<int>(m_tree.fronts.size()) - 1; index >= 0; --index) {
            const bool isSmall = m_tree.fronts[index].work <= ShareOfSubtree * total;
            (isSmall ? subtrees : trunk).push_back(index);
            index = isSmall ? m_tree.fronts[index].firstDescendant : index;
        }
        std::vector<std::vector<int>> rowsAt(execution.workerCount());
        execution.forEachRange(static_cast<int>(subtrees.size()), 1, [&](int subtree, int, int worker) {
            const Execution alone = execution.withoutThreads(worker);
            for (int index = m_tree.fronts[subtrees[subtree]].firstDescendant; index <= subtrees[subtree]; ++index)
                eliminate(index, rowsAt[worker], alone);
        });
        for (auto index = trunk.rbegin(); index != trunk.rend(); ++index) {
            execution.report(static_cast<double>(index - trunk.rbegin()) / static_cast<double>(trunk.size()));
            eliminate(*index, rowsAt.front(), execution);
        }
    }

private:
    std::span<const int> borderOf(int front) const
    {
        const Panel &panel = m_reduction.m_panels[front];
        return std::span(panel.places).subspan(panel.count);
    }

    std::vector<int> placesOf(const FrontTree::Front &front) const
    {
        std::vector<int> places(front.end - front.begin);
        std::iota(places.begin(), places.end(), front.begin);
        const auto add = [&](int place) {
            if (place >= front.end)
                places.push_back(place);
        };
        for (int place = front.begin; place < front.end; ++place)
            for (const SparseMatrix *arrows : {&m_moves, &m_into})
                for (const int neighbour : arrows->columnsOf(m_tree.order[place]))
                    add(m_places[neighbour]);
        for (const int child : front.children)
            std::ranges::for_each(borderOf(child), add);
        std::ranges::sort(places);
        places.erase(std::ranges::unique(places).begin(), places.end());
        return places;
    }

    /// A move belongs to the front of whichever end is eliminated first.
    void addMoves(DenseFront &dense, const FrontTree::Front &front, std::span<const int> rowAt) const
    {
        for (int place = front.begin; place < front.end; ++place) {
            const int state = m_tree.order[place];
            dense.row(rowAt[place])[dense.size()] = m_exits[state];
            m_moves.forEachIn(state, [&](int target, double chance) {
                if (m_places[target] > place)
                    dense.row(rowAt[place])[rowAt[m_places[target]]] = chance;
            });
            m_into.forEachIn(state, [&](int source, double chance) {
                if (m_places[source] > place)
                    dense.row(rowAt[m_places[source]])[rowAt[place]] = chance;
            });
        }
    }

    void addRemainder(DenseFront &dense, int child, std::span<const int> rowAt, const Execution &execution)
    {
        const Buffer<double> remainder = std::move(m_remainders[child]);
        std::vector<int> columns = valuesAt(rowAt, borderOf(child));
        const int count = static_cast<int>(columns.size());
        columns.push_back(dense.size());
        execution.forEachRange(count, grainFor(count, static_cast<double>(remainder.size())),
                               [&](int begin, int end, int) {
                                   const double *entry = remainder.data() + begin * columns.size();
                                   for (int i = begin; i < end; ++i)
                                       for (double *const row = dense.row(columns[i]); const int column : columns)
                                           row[column] += *entry++;
                               });
    }

    void keep(DenseFront &dense, int index, const Execution &execution)
    {
        Panel &panel = m_reduction.m_panels[index];
        const std::ptrdiff_t size = dense.size();
        const std::ptrdiff_t count = panel.count;
        panel.upper.resize(count * size - count * (count + 1) / 2);
        panel.lower.resize(panel.upper.size());
        for (std::ptrdiff_t at = 0, i = 0; i < count; ++i) {
            execution.checkStop();
            for (std::ptrdiff_t j = i + 1; j < size; ++j, ++at) {
                panel.upper[at] = dense.row(i)[j];
                panel.lower[at] = dense.row(j)[i];
            }
        }
        const std::ptrdiff_t width = size - count + 1;
        m_remainders[index].resize((size - count) * width);
        for (std::ptrdiff_t i = count; i < size; ++i) {
            execution.checkStop();
            std::copy_n(dense.row(i) + count, width, m_remainders[index].data() + (i - count) * width);
        }
    }

    /// `rowAt` is the thread's own, for the row of the front that each place has.
    void eliminate(int index, std::vector<int> &rowAt, const Execution &execution)
    {
        const FrontTree::Front &front = m_tree.fronts[index];
        Panel &panel = m_reduction.m_panels[index];
        panel.places = placesOf(front);
        panel.places.shrink_to_fit();
        panel.count = front.end - front.begin;
        rowAt.resize(m_places.size());
        DenseFront dense(static_cast<int>(panel.places.size()), execution);
        for (int row = 0; row < dense.size(); ++row)
            rowAt[panel.places[row]] = row;
        addMoves(dense, front, rowAt);
        for (const int child : front.children)
            addRemainder(dense, child, rowAt, execution);
        dense.eliminate(std::span(m_reduction.m_pivots).subspan(front.begin, panel.count), execution);
        keep(dense, index, execution);
    }

    FrontalReduction &m_reduction;
    std::span<const double> m_exits;
    SparseMatrix m_moves;
    SparseMatrix m_into;
    FrontTree m_tree;
    std::vector<int> m_places;
    std::vector<Buffer<double>> m_remainders; ///< The chain on each front's border, until its parent takes it.
};

FrontalReduction::FrontalReduction(const SparseBlock &block, std::span<const int> order, const Execution &execution)
    : m_pivots(block.size())
{
    Eliminator(*this, block, order, execution).run(execution);
    if (block.classCount() > 0)
        m_pivots.back() = Infinity;
}

template <typename Visit>
void FrontalReduction::forEachState(Side side, bool isForward, const Execution &execution, Visit visit) const
{
    for (std::size_t done = 0; done < m_panels.size(); ++done) {
        execution.checkStop();
        const Panel &panel = m_panels[isForward ? done : m_panels.size() - 1 - done];
        for (int step = 0; step < panel.count; ++step) {
            const std::size_t i = isForward ? step : panel.count - 1 - step;
            visit(panel.places[i], std::span(panel.places).subspan(i + 1),
                  (panel.*side).data() + i * panel.places.size() - i * (i + 1) / 2);
        }
    }
}

void FrontalReduction::substitute(std::span<double> values, bool isTransposed, const Execution &execution) const
{
    std::vector<double> work = valuesAt(values, m_order);
    forEachState(isTransposed ? &Panel::upper : &Panel::lower, true, execution,
                 [&](int place, std::span<const int> later, const double *entries) {
                     const double value = isTransposed ? work[place] /= m_pivots[place] : work[place];
                     for (const int other : later)
                         work[other] += *entries++ * value;
                 });
    forEachState(isTransposed ? &Panel::lower : &Panel::upper, false, execution,
                 [&](int place, std::span<const int> later, const double *entries) {
                     work[place] =
                         (work[place] + productAt(later, entries, work)) / (isTransposed ? 1 : m_pivots[place]);
                     values[m_order[place]] = work[place];
                 });
}

void FrontalReduction::solve(std::span<double> values, const Execution &execution) const
{
    substitute(values, false, execution);
}

void FrontalReduction::solveTransposed(std::span<double> values, const Execution &execution) const
{
    substitute(values, true, execution);
}

std::vector<double> FrontalReduction::stationaryLaw(const Execution &execution) const
{
    std::vector<double> masses(m_order.size());
    masses.back() = 1;
    forEachState(&Panel::lower, false, execution, [&](int place, std::span<const int> later, const double *entries) {
        if (const double mass = masses[place] += productAt(later, entries, masses); mass > MassNearOverflow)
            for (double &other : masses)
                other /= mass;
    });
    normalise(masses);
    return valuesAt(masses, placesIn(m_order));
}

} // namespace lockstep
