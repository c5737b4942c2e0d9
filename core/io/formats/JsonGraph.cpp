#include "core/io/formats/GraphFiles.h"

#include "core/base/Text.h"
#include "core/io/content/GraphBuilder.h"
#include "core/io/content/GraphReading.h"

#include <algorithm>

namespace lockstep {
namespace {

/// Empty if it has none.
std::string keyOfEnd(const JsonNode &edge, Role role)
{
    std::string found;
    for (const std::string &key : edge.keys())
        if (roleOf(key) == role && (found.empty() || (isFirmEnd(key) && !isFirmEnd(found))))
            found = key;
    return found;
}

void describeEdge(const JsonNode &edge, const std::vector<std::string> &ends, GraphBuilder &graph)
{
    for (const std::string &key : edge.keys())
        if (const JsonNode value = edge[key]; value.isPresent() && std::ranges::count(ends, key) == 0)
            graph.describeEdge(key, value.isObject() || value.isList() ? "…" : value.asName());
}

/// A list gives an attribute for each entry, as pos_1 and pos_2, and an object one for each field, as position_x.
void describeNode(GraphBuilder &graph, int vertex, const std::string &title, const JsonNode &value)
{
    if (value.isObject()) {
        for (const std::string &key : value.keys())
            describeNode(graph, vertex, concat(title, "_", key), value[key]);
    } else if (value.isList() && title != "label" && title != "name") {
        int place = 0;
        for (const JsonNode &entry : value.items())
            describeNode(graph, vertex, concat(title, "_", ++place), entry);
    } else if (value.isPresent()) {
        graph.describeVertex(vertex, title, value.asName());
    }
}

void addEdges(const JsonNode &edges, Direction direction, bool areDeclared, GraphBuilder &graph)
{
    const int declared = graph.list().rows;
    const auto vertexOf = [&](const JsonNode &end) {
        const int vertex = graph.vertex(end.asName());
        if (areDeclared && vertex >= declared)
            end.refuse(concat("is ", inQuotes(end.asName()), ", which is not among the nodes"));
        return vertex;
    };
    std::vector<std::string> ends{"source", "target"};
    for (const JsonNode &edge : edges.items()) {
        if (!edge[ends[0]].isPresent() && !keyOfEnd(edge, Role::Source).empty()
            && !keyOfEnd(edge, Role::Target).empty())
            ends = {keyOfEnd(edge, Role::Source), keyOfEnd(edge, Role::Target)};
        const int from = vertexOf(edge[ends[0]]);
        graph.addEdge(from, vertexOf(edge[ends[1]]), direction);
        describeEdge(edge, ends, graph);
    }
}

/// In D3's older form, links refer to nodes by their places, even if those have ids.
bool refersByPlace(const std::vector<JsonNode> &nodes, const JsonNode &edges)
{
    const std::vector<JsonNode> links = edges.items();
    return !nodes.empty() && !links.empty() && links.front()["source"].isNumber()
        && std::ranges::none_of(
            nodes, [](const JsonNode &node) { return node["id"].isPresent() && parseDecimal(node["id"].asName()); });
}

} // namespace

bool isListOfEdges(const JsonNode &node)
{
    if (!node.isList() || !node.first().isObject())
        return false;
    return !keyOfEnd(node.first(), Role::Source).empty() && !keyOfEnd(node.first(), Role::Target).empty();
}

EntryList readJsonEdges(const JsonNode &edges, const ReadOptions &options)
{
    GraphBuilder graph(edges.source());
    addEdges(edges, options.direction == Direction::Undirected ? Direction::Undirected : Direction::Directed, false,
             graph);
    return readGraph(std::move(graph).finish({.isList = true}), options);
}

ListedGraph readNodeLink(const JsonNode &root)
{
    GraphBuilder graph(root.source());
    const JsonNode edges = root[root["links"].isPresent() || !root["edges"].isPresent() ? "links" : "edges"];
    const std::vector<JsonNode> nodes = root["nodes"].items();
    const bool isByPlace = refersByPlace(nodes, edges);
    for (const JsonNode &node : nodes) {
        const char *const key = node["id"].isPresent() || isByPlace ? "id" : "name";
        const int vertex =
            graph.vertex(node[key].isPresent() && !isByPlace ? node[key].asName() : concat(graph.list().rows));
        for (const std::string &title : node.keys()) {
            const JsonNode value = node[title];
            const bool isName = title == (node["id"].isPresent() ? "id" : "name");
            if (value.isPresent() && (isByPlace || !isName) && (title != "name" || isName))
                describeNode(graph, vertex, isName ? "name" : title, value);
        }
    }
    const JsonNode said = root["directed"];
    addEdges(edges,
             !said.isPresent()                                     ? Direction::Automatic
                 : said.asName() == "true" || said.asName() == "1" ? Direction::Directed
                                                                   : Direction::Undirected,
             true, graph);
    return std::move(graph).finish();
}

EntryList readObjectOfObjects(const JsonNode &root, const ReadOptions &options)
{
    GraphBuilder graph(root.source());
    bool hasBareNumbers = false;
    for (const std::string &name : root.keys()) {
        const JsonNode row = root[name];
        const int from = graph.vertex(name);
        if (row.isList()) {
            for (const JsonNode &target : row.items()) {
                if (target.isNumber() && !root[target.asName()].isPresent())
                    row.refuse("is a list of numbers, and nothing says which state each is for. Write {\"states\": "
                               "[…], \"matrix\": […]}");
                const bool isWeighted =
                    target.isList() && target.items().size() == 2 && !root[target.asName()].isPresent();
                graph.addEdge(from, graph.vertex((isWeighted ? target.first() : target).asName()),
                              Direction::Automatic);
                if (isWeighted)
                    graph.describeEdge("weight", formatExact(target.items().back().numeral()));
            }
            continue;
        }
        for (const std::string &target : row.keys()) {
            const JsonNode value = row[target];
            if (!value.isPresent() && !options.forCost) // pandas has null where it saw no move
                continue;
            graph.addEdge(from, graph.vertex(target), Direction::Directed);
            hasBareNumbers |= !value.isObject();
            if (value.isObject())
                describeEdge(value, {}, graph);
            else
                graph.describeEdge("value", formatExact(value.numeral()));
        }
    }
    EntryList list = readGraph(std::move(graph).finish({.isList = true}), options);
    if (!hasBareNumbers)
        return list;
    list.meaning = EntryList::Meaning::Unknown;
    list.shape = EntryList::Shape::Matrix;
    list.roles.clear();
    if (!options.transpose)
        list.addNotice(Notice::Kind::Assumed,
                       concat("the outer keys were read as the rows, ",
                              options.forCost ? "which are the states of X" : "where moves start",
                              ". pandas puts the columns outside, unless it is given orient=\"index\"."));
    return list;
}

} // namespace lockstep
