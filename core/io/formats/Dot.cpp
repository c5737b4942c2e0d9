#include "core/io/formats/Dot.h"

#include "core/base/Text.h"
#include "core/io/text/LazyLibrary.h"

#include <graphviz/cgraph.h>

namespace lockstep {
namespace {

/// Graphviz reads a backslash in a label as an escape.
std::string unescaped(std::string_view label, std::string_view name)
{
    std::string text;
    for (std::size_t k = 0; k < label.size(); ++k) {
        const char next = label[k] == '\\' && k + 1 < label.size() ? label[++k] : '\0';
        text += next == '\0' ? std::string(1, label[k])
            : next == 'N'    ? std::string(name)
                             : std::string(1, next == 'n' || next == 'l' || next == 'r' ? ' ' : next);
    }
    return text;
}

std::string dotString(std::string_view name)
{
    std::string text = "\"";
    for (const char character : name)
        text.append(character == '"' || character == '\\' ? 1 : 0, '\\') += character;
    return text + '"';
}

struct Edge {
    int from;
    int to;
    std::string label;
    std::string weight;
};

void addDotEdges(const std::vector<Edge> &edges, bool isDirected, GraphBuilder &builder)
{
    const auto hasNumber = [](const Edge &edge) { return parseNumber(trimmed(edge.label), true).has_value(); };
    const bool usesLabels = std::ranges::all_of(edges, hasNumber);
    const bool hasWeights = std::ranges::any_of(edges, [](const Edge &edge) { return !edge.weight.empty(); });
    if (!usesLabels && !hasWeights && std::ranges::any_of(edges, hasNumber)) {
        const Edge &odd = *std::ranges::find_if_not(edges, hasNumber);
        const std::vector<std::string> &names = builder.list().rowNames;
        builder.list().refuse(0,
                              concat("the edge from ", inQuotes(names[odd.from]), " to ", inQuotes(names[odd.to]),
                                     " has the label ", inQuotes(odd.label), ", where others have a number"));
    }
    if (usesLabels && isDirected)
        builder.list().meaning = EntryList::Meaning::Unknown;
    for (const Edge &edge : edges) {
        const std::string &number = usesLabels ? edge.label : edge.weight;
        builder.addEdge(edge.from, edge.to, number.empty() ? std::nullopt : std::optional(builder.weightFrom(number)),
                        isDirected);
    }
}

} // namespace

EntryList readDot(const std::string &text, std::string_view source)
{
    LazyLibrary library(LOCKSTEP_CGRAPH_LIBRARY);
    GraphBuilder builder(source);
    static std::string complaint; // guarded by the library's lock
    complaint.clear();
    LOCKSTEP_FROM(library, agseterrf)([](char *message) {
        complaint += message;
        return 0;
    });
    // Older versions go on counting lines from the last text. Those that start afresh no longer have this.
    if (const QFunctionPointer setLine = library.find("agreadline"))
        reinterpret_cast<void (*)(int)>(setLine)(1);
    const std::unique_ptr<Agraph_t, decltype(&agclose)> graph(LOCKSTEP_FROM(library, agmemread)(text.c_str()),
                                                              LOCKSTEP_FROM(library, agclose));
    if (!graph || !complaint.empty())
        builder.list().refuse(0,
                              concat("it cannot be read as DOT (",
                                     QString::fromStdString(complaint).simplified().left(200).toStdString(), ")"));

    const auto nameOf = LOCKSTEP_FROM(library, agnameof);
    const auto firstNode = LOCKSTEP_FROM(library, agfstnode);
    const auto nextNode = LOCKSTEP_FROM(library, agnxtnode);
    const auto firstEdge = LOCKSTEP_FROM(library, agfstout);
    const auto nextEdge = LOCKSTEP_FROM(library, agnxtout);
    const auto attribute = [get = LOCKSTEP_FROM(library, agget)](void *object, std::string name) {
        const char *const value = get(object, name.data());
        return std::string(value ? value : "");
    };
    for (Agnode_t *node = firstNode(graph.get()); node; node = nextNode(graph.get(), node)) {
        const int vertex = builder.vertex(nameOf(node));
        const std::string label = attribute(node, "label");
        builder.setLabel(vertex, label.empty() ? nameOf(node) : unescaped(label, nameOf(node)));
    }
    std::vector<Edge> edges;
    for (Agnode_t *node = firstNode(graph.get()); node; node = nextNode(graph.get(), node)) {
        for (Agedge_t *edge = firstEdge(graph.get(), node); edge; edge = nextEdge(graph.get(), edge)) {
            const std::string weight = attribute(edge, "weight");
            edges.push_back({builder.vertex(nameOf(node)), builder.vertex(nameOf(edge->node)), attribute(edge, "label"),
                             weight.empty() ? attribute(edge, "value") : weight});
        }
    }
    addDotEdges(edges, LOCKSTEP_FROM(library, agisdirected)(graph.get()) != 0, builder);
    return std::move(builder).finish();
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
