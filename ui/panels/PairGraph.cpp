#include "ui/panels/PairGraph.h"

#include "ui/panels/CouplingViews.h"

namespace lockstep {
namespace {

/// By every move that some coupling could make between these pairs.
std::vector<Point> placesByMoves(const Problem &problem, const std::vector<int> &pairs)
{
    const int width = problem.y().size();
    const Matrix x = problem.x().transitions().toDense();
    const Matrix y = problem.y().transitions().toDense();
    SparseMatrix moves;
    for (const int from : pairs) {
        for (int to = 0; to < std::ssize(pairs); ++to)
            if (const double chance = x(from / width, pairs[to] / width) * y(from % width, pairs[to] % width);
                chance > 0)
                moves.append(to, chance);
        moves.endRow();
    }
    const std::vector<Point> own = layOut(moves);
    std::vector<Point> places(problem.pairCount(), own.front()); // so that hidden pairs take no room
    for (std::size_t k = 0; k < pairs.size(); ++k)
        places[pairs[k]] = {1.2 * own[k].x, own[k].y};
    return places;
}

/// As in the heatmap: a row for each state of X.
std::vector<Point> placesInRows(const Problem &problem)
{
    const double spacing = StateSpacing * (problem.pairCount() <= 25 ? 1.1 : 0.75); // room for arrows, or for names
    std::vector<Point> places;
    places.reserve(problem.pairCount());
    for (int x = 0; x < problem.x().size(); ++x)
        for (int y = 0; y < problem.y().size(); ++y)
            places.push_back({1.35 * spacing * y, spacing * x});
    return places;
}

std::vector<Presence> presenceOf(const Timeline &timeline, const SparseMatrix &coupling)
{
    std::vector<Presence> presence(coupling.size(), Presence::Faint);
    const std::vector<std::uint8_t> absent = absentPairs(timeline);
    const std::vector<double> law = lawToShow(*timeline.step()->evaluation);
    std::vector<int> pending;
    const auto reach = [&](int pair, double mass) {
        if (mass > 0 && std::exchange(presence[pair], Presence::Full) != Presence::Full)
            pending.push_back(pair);
    };
    for (int pair = 0; pair < std::ssize(law); ++pair) {
        if (!absent.empty() && absent[pair] != 0)
            presence[pair] = Presence::Hidden;
        reach(pair, law[pair]);
    }
    while (!pending.empty()) {
        const int pair = pending.back();
        pending.pop_back();
        coupling.forEachIn(pair, reach);
    }
    return presence;
}

} // namespace

PairGraph PairGraph::of(const Timeline &timeline, const SparseMatrix &coupling)
{
    constexpr int MostPlacedByMoves = 12;
    const Problem &problem = *timeline.problem();
    PairGraph graph{{}, presenceOf(timeline, coupling)};
    std::vector<int> shown;
    for (int pair = 0; pair < coupling.size(); ++pair)
        if (graph.presence[pair] != Presence::Hidden)
            shown.push_back(pair);
    const std::vector<Point> places =
        std::ssize(shown) <= MostPlacedByMoves ? placesByMoves(problem, shown) : placesInRows(problem);
    for (int pair = 0; pair < coupling.size(); ++pair) {
        std::vector<Arrow> arrows;
        coupling.forEachIn(pair, [&](int target, double probability) { arrows.push_back({target, probability}); });
        graph.chain.append(shortPairName(problem, pair).toStdString(), places[pair], DraftRow(std::move(arrows)));
    }
    return graph;
}

} // namespace lockstep
