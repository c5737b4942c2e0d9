#include "core/io/content/GraphReading.h"

#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/EdgeWeights.h"

#include <algorithm>
#include <map>

namespace lockstep {

namespace {

/// What the edges, as they are listed, show of their direction.
struct Reciprocity {
    explicit Reciprocity(const EntryList &list)
    {
        std::map<std::pair<int, int>, double> weights;
        std::vector<bool> hasExit(list.rows);
        for (const auto &[from, to, value, line] : list.entries) {
            weights[{from, to}] += value;
            hasExit[from] = hasExit[from] || value != 0;
        }
        for (const auto &[edge, weight] : weights) {
            const auto back = weights.find({edge.second, edge.first});
            const bool isAnswered = back != weights.end();
            hasBothWays |= isAnswered && edge.first != edge.second;
            hasUnequalWays |= isAnswered && back->second != weight;
            isSymmetric &= isAnswered && back->second == weight;
        }
        hasDeadEnd = std::ranges::count(hasExit, false) > 0;
    }

    bool hasBothWays = false;
    bool hasUnequalWays = false;
    bool isSymmetric = true;
    bool hasDeadEnd = false;
};

/// NetworkX and most others write an undirected edge once, and do not say that they have.
bool isListDirected(EntryList &list, const ReadOptions &options, const GraphConventions &conventions)
{
    if (conventions.saysDirected || areProbabilities(list.entries, list.rows)
        || list.meaning == EntryList::Meaning::Rates || options.as == ReadAs::Rates || options.as == ReadAs::Log
        || options.deadEnds != DeadEnds::Refuse)
        return true;
    const Reciprocity edges(list);
    if (edges.hasBothWays)
        return true;
    // A table of a process that only progresses is listed one way too, but its states stay, as a graph's seldom do.
    const auto loops =
        std::ranges::count_if(list.entries, [](const EntryList::Entry &edge) { return edge.row == edge.column; });
    if (edges.hasDeadEnd && (loops < 2 || 2 * loops < list.rows)) {
        list.addNotice(Notice::Kind::Assumed, "each edge is listed one way only, so the graph was read as undirected.");
        return false;
    }
    if (options.as == ReadAs::Edges && !edges.hasDeadEnd) {
        list.addNotice(Notice::Kind::Assumed,
                       "each edge was read as going one way, from the first state to the second.");
        return true;
    }
    throw AmbiguousInput(concat(list.source, ": the list does not say whether its edges have a direction."),
                         {remedyWith(options, "directed"), remedyWith(options, "undirected")});
}

bool isGraphDirected(EntryList &list)
{
    const Reciprocity edges(list);
    const bool isDirected = (areProbabilities(list.entries, list.rows) && (edges.hasBothWays || !edges.hasDeadEnd))
        || (edges.hasUnequalWays && !edges.hasDeadEnd);
    list.addNotice(edges.hasUnequalWays && !isDirected ? Notice::Kind::Doubtful : Notice::Kind::Assumed,
                   isDirected ? "it does not say \"directed\", but its weights only make sense so. With "
                                "--undirected, each edge goes both ways."
                              : "it does not say \"directed\", so the graph was read as undirected.");
    return isDirected;
}

void mirrorUndirected(EntryList &list, std::span<const Direction> directions, const GraphConventions &conventions,
                      const ReadOptions &options)
{
    const auto has = [directions](Direction direction) {
        return std::ranges::find(directions, direction) != directions.end();
    };
    Direction unsaid = options.direction;
    if (has(Direction::Automatic) && unsaid == Direction::Automatic)
        unsaid = (conventions.isList ? isListDirected(list, options, conventions) : isGraphDirected(list))
            ? Direction::Directed
            : Direction::Undirected;
    if (options.direction != Direction::Automatic
        && has(options.direction == Direction::Directed ? Direction::Undirected : Direction::Directed))
        list.addNotice(Notice::Kind::Ignored,
                       "the file gives its edges' directions, and they were kept in spite of the option.");
    if (has(Direction::Undirected) && !has(Direction::Directed)) {
        const Reciprocity edges(list);
        if (edges.isSymmetric && conventions.isList) // each edge is written both ways already
            return;
        if (edges.hasUnequalWays && (conventions.isList || areProbabilities(list.entries, list.rows)))
            list.addNotice(
                Notice::Kind::Doubtful,
                "it says that it is undirected, but some edges have another weight each way. The two were added.");
    }
    for (std::size_t k = 0; k < directions.size(); ++k)
        if (const auto [from, to, value, line] = list.entries[k];
            from != to && (directions[k] == Direction::Automatic ? unsaid : directions[k]) == Direction::Undirected)
            list.entries.push_back({to, from, value, line});
}

} // namespace

EntryList readGraph(ListedGraph graph, const ReadOptions &options)
{
    auto &[list, directions, attributes, conventions] = graph;
    weighEdges(list, std::move(attributes), conventions, options);
    if (options.forCost && conventions.isList) {
        if (!list.entries.empty() && list.roles.empty())
            list.refuse(list.entries.front().line, "expected a state of X, a state of Y and their cost");
        std::ranges::replace(directions, Direction::Automatic, Direction::Directed);
    }
    mirrorUndirected(list, directions, conventions, options);
    return std::move(list);
}

} // namespace lockstep
