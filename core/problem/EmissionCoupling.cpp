#include "core/problem/EmissionCoupling.h"

#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/transport/LawTransport.h"

#include <map>
#include <utility>

namespace lockstep {

namespace {

std::vector<Matrix> layersOf(const Emission &emission, Layering layering)
{
    return layering == Layering::Flat && !emission.isPlain() ? std::vector{emission.flattened()} : emission.layers;
}

Law lawOf(const Matrix &layer, int row)
{
    return layer.isEmpty() ? Law{{row}, {1}} : Law::of(layer.row(row));
}

std::vector<Law> lawsOf(const Matrix &layer, int countIfEmpty)
{
    std::vector<Law> laws(layer.isEmpty() ? countIfEmpty : layer.rows());
    for (int row = 0; row < std::ssize(laws); ++row)
        laws[row] = lawOf(layer, row);
    return laws;
}

Matrix costAbove(const Matrix &below, const Matrix &xLayer, const Matrix &yLayer, const Execution &execution)
{
    const std::vector<Law> xs = lawsOf(xLayer, below.rows());
    const std::vector<Law> ys = lawsOf(yLayer, below.columns());
    if (const double bytes = 16.0 * static_cast<double>(xs.size() * ys.size()); bytes > 1e6)
        requireMemory(bytes, concat("A cost between ", xs.size(), " and ", ys.size(), " hidden states"));
    Matrix cost(static_cast<int>(xs.size()), static_cast<int>(ys.size()));
    LawTransport transport(below.values(), below.columns(), execution);
    for (int x = 0; x < cost.rows(); ++x) {
        execution.checkStop();
        for (int y = 0; y < cost.columns(); ++y)
            cost(x, y) = transport.solve(xs[x], ys[y]);
    }
    return cost;
}

} // namespace

EmissionCoupling::EmissionCoupling(const Hmm &x, const Hmm &y, Matrix symbolCost, Layering layering,
                                   const std::stop_token &stop)
    : m_x{x.symbols(), x.emission.layers}, m_y{y.symbols(), y.emission.layers}, m_xLayers(layersOf(m_x, layering)),
      m_yLayers(layersOf(m_y, layering))
{
    const std::size_t depth = std::max(m_xLayers.size(), m_yLayers.size());
    for (std::vector<Matrix> *layers : {&m_xLayers, &m_yLayers})
        layers->insert(layers->begin(), depth - layers->size(), Matrix());
    m_costs.resize(depth);
    m_costs.push_back(std::move(symbolCost));
    for (std::size_t level = depth; level-- > 0;)
        m_costs[level] = costAbove(m_costs[level + 1], m_xLayers[level], m_yLayers[level], {nullptr, stop});
}

std::vector<Transition> EmissionCoupling::plan(int xState, int yState) const
{
    const Execution execution;
    std::map<std::pair<int, int>, double> masses{{{xState, yState}, 1.0}};
    for (std::size_t level = 0; level < m_xLayers.size(); ++level) {
        LawTransport transport(m_costs[level + 1].values(), m_costs[level + 1].columns(), execution);
        for (const auto &[pair, mass] : std::exchange(masses, {})) {
            transport.solve(lawOf(m_xLayers[level], pair.first), lawOf(m_yLayers[level], pair.second));
            for (const LawTransport::Move &move : transport.plan())
                masses[{move.from, move.to}] += mass * move.mass;
        }
    }
    std::vector<Transition> entries;
    entries.reserve(masses.size());
    for (const auto &[pair, mass] : masses)
        entries.push_back({pair.first * symbolCost().columns() + pair.second, mass});
    return entries;
}

} // namespace lockstep
