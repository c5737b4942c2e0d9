#include "core/io/formats/JsonGraph.h"

#include "core/base/Text.h"
#include "core/io/formats/HmmFile.h"
#include "core/io/text/JsonNode.h"

namespace lockstep {
namespace {

JsonNode firstPresent(const JsonNode &node, std::initializer_list<const char *> keys)
{
    for (const char *key : keys)
        if (node[key].isPresent())
            return node[key];
    return node[*keys.begin()];
}

void addEdges(const JsonNode &edges, bool isDirected, bool areDeclared, GraphBuilder &graph)
{
    const int declared = graph.list().rows;
    const auto vertexOf = [&](const JsonNode &end) {
        const int vertex = graph.vertex(end.asName());
        if (areDeclared && vertex >= declared)
            end.refuse(concat("is ", inQuotes(end.asName()), ", which is not among the nodes"));
        return vertex;
    };
    for (const JsonNode &edge : edges.items()) {
        const JsonNode weight = firstPresent(edge, {"weight", "probability", "value", "count"});
        const int from = vertexOf(firstPresent(edge, {"source", "state_from", "from"}));
        graph.addEdge(from, vertexOf(firstPresent(edge, {"target", "state_to", "to"})),
                      weight.isPresent() ? std::optional(weight.number()) : std::nullopt, isDirected);
        if (edge["probability"].isPresent() && !edge["weight"].isPresent())
            graph.list().meaning = EntryList::Meaning::Unknown;
    }
}

void addNodeLink(const JsonNode &root, GraphBuilder &graph)
{
    for (const JsonNode &node : root["nodes"].items()) {
        // In D3's older form, links refer to nodes by their places.
        const int vertex = graph.vertex(node["id"].isPresent() ? node["id"].asName() : concat(graph.list().rows));
        if (node["label"].isPresent())
            graph.setLabel(vertex, node["label"].asName());
        if (node["name"].isPresent() && !node["id"].isPresent())
            graph.setName(vertex, node["name"].asName());
    }
    if (!root["directed"].isPresent())
        graph.list().addNotice(Notice::Kind::Assumed,
                               "it does not say \"directed\", so the graph was read as undirected.");
    addEdges(firstPresent(root, {"links", "edges"}),
             root["directed"].isPresent() && root["directed"].asName() == "true", true, graph);
}

} // namespace

EntryList readJsonGraph(std::string_view text, std::string_view source)
{
    const JsonNode root = JsonNode::parse(text, source);
    if (!root.isList() && (root["transition"].isList() || root["emission"].isList()))
        return readHmm(root, source);
    GraphBuilder graph(source);
    if (root.isList()) {
        addEdges(root, true, false, graph);
    } else if (root["nodes"].isList()) {
        addNodeLink(root, graph);
    } else if (root["format"].isPresent() && root["version"].isPresent()) {
        graph.list().refuse(0, "this is a whole project, not one chain or cost");
    } else {
        graph.list().meaning = EntryList::Meaning::Unknown;
        for (const std::string &from : root.keys())
            for (const std::string &to : root[from.c_str()].keys())
                graph.addEdge(graph.vertex(from), graph.vertex(to), root[from.c_str()][to.c_str()].number(), true);
    }
    return std::move(graph).finish();
}

} // namespace lockstep
