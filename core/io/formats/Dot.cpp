#include "core/io/formats/GraphFiles.h"

#include "core/base/Text.h"
#include "core/io/content/GraphBuilder.h"
#include "core/io/formats/DotParser.h"
#include "core/io/text/Lines.h"
#include "core/io/text/Patterns.h"

namespace lockstep {
namespace {

/// Graphviz reads a backslash in a label as an escape, and an ampersand as the start of an entity.
std::string unescaped(std::string_view label, std::string_view name)
{
    std::string text;
    for (std::size_t k = 0; k < label.size(); ++k) {
        const char next = label[k] == '\\' && k + 1 < label.size() ? label[++k] : '\0';
        text += next == '\0' ? std::string(1, label[k])
            : next == 'N'    ? std::string(name)
                             : std::string(1, next == 'n' || next == 'l' || next == 'r' ? ' ' : next);
    }
    return QString::fromStdString(text)
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&")
        .toStdString();
}

std::string dotString(std::string_view name)
{
    std::string text = "\"";
    for (const char character : name)
        text.append(character == '"' || character == '\\' ? 1 : 0, '\\') +=
            character == '&' ? "&amp;" : std::string(1, character);
    return text + '"';
}

bool isInvisible(const DotAttributes &attributes)
{
    return !attributes["style"].empty() && matches("invis", attributes["style"]);
}

/// For each vertex, whether it is a dot or a blank that nothing leads to, with one arrow to the first state.
std::vector<bool> startMarkersOf(const DotGraph &graph)
{
    std::vector<int> degrees(graph.vertices.size());
    for (const DotGraph::Edge &edge : graph.edges) {
        ++degrees[edge.tail];
        ++degrees[edge.head];
    }
    std::vector<bool> isMarker(graph.vertices.size());
    for (const DotGraph::Edge &arrow : graph.edges) {
        const DotAttributes &own = graph.vertices[arrow.tail].attributes;
        const DotAttributes &first = graph.vertices[arrow.head].attributes;
        isMarker[arrow.tail] = graph.isDirected && degrees[arrow.tail] == 1
            && (matches("^(point|none|plain|plaintext)$", own["shape"]) || isInvisible(own))
            && !parseNumber(arrow.attributes["label"])
            && (own["shape"] != first["shape"] || own["style"] != first["style"]);
    }
    return isMarker;
}

/// Returns the state of each vertex, or −1 for a start marker.
std::vector<int> addDotStates(const DotGraph &graph, GraphBuilder &builder)
{
    const std::vector<bool> isMarker = startMarkersOf(graph);
    std::vector<int> states(graph.vertices.size(), -1);
    std::vector<std::string> markers;
    for (std::size_t vertex = 0; vertex < states.size(); ++vertex) {
        const std::string name(graph.vertices[vertex].name);
        const std::string_view label = graph.vertices[vertex].attributes["label"];
        if (isMarker[vertex]) {
            markers.push_back(name);
            continue;
        }
        states[vertex] = builder.vertex(name);
        builder.setLabel(states[vertex], label.empty() ? name : unescaped(label, name));
        const DotAttributes &attributes = graph.vertices[vertex].attributes;
        if (Lines place(attributes["pos"].substr(0, attributes["pos"].find('!')), '#'); place.next())
            builder.placeVertex(states[vertex], place.words());
        for (const std::string_view title : graph.vertexTitles)
            if (!attributes[title].empty())
                builder.describeVertex(states[vertex], std::string(title), std::string(attributes[title]));
    }
    builder.list().noteIgnored("start marker", markers);
    return states;
}

void addDotEdges(const DotGraph &graph, const std::vector<int> &states, GraphBuilder &builder)
{
    long long invisible = 0;
    for (const auto &[tail, head, line, attributes] : graph.edges) {
        if (states[tail] < 0)
            continue;
        if (isInvisible(attributes)) {
            ++invisible;
            continue;
        }
        const std::string_view arrows = attributes["dir"];
        const bool isOneWay =
            arrows == "forward" || arrows == "back" || (graph.isDirected && arrows != "both" && arrows != "none");
        builder.addEdge(states[arrows == "back" ? head : tail], states[arrows == "back" ? tail : head],
                        isOneWay ? Direction::Directed : Direction::Undirected, line);
        for (const std::string_view title : graph.edgeTitles)
            builder.describeEdge(std::string(title), std::string(attributes[title]));
    }
    if (invisible > 0)
        builder.list().addNotice(Notice::Kind::Ignored, concat("left out ", counted(invisible, "invisible edge"), "."));
}

} // namespace

ListedGraph readDot(const std::string &text, std::string_view source, double memoryLimit)
{
    GraphBuilder builder(source);
    DotTokens tokens(text, builder.list());
    const DotGraph graph = parseDot(tokens, builder.list(), memoryLimit);
    addDotEdges(graph, addDotStates(graph, builder), builder);
    return std::move(builder).finish({.prefersLabels = true, .saysDirected = graph.isDirected});
}

void writeDot(const NamedMatrix &matrix, const TextSink &write)
{
    write("digraph chain {\n");
    for (int state = 0; state < matrix.rows(); ++state)
        write(concat("  s", state, " [label=", dotString(matrix.rowNames[state]), "];\n"));
    for (int state = 0; state < matrix.rows(); ++state)
        for (const auto &[target, probability] : matrix.row(state))
            write(concat("  s", state, " -> s", target, " [label=\"", formatExact(probability), "\"];\n"));
    write("}\n");
}

} // namespace lockstep
