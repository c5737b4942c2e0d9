#include "core/io/formats/Dot.h"

#include "core/base/Text.h"
#include "core/io/text/LazyLibrary.h"

#include "core/io/content/GraphBuilder.h"
#include "core/io/text/Patterns.h"
#include <graphviz/cgraph.h>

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

/// Goes through a graph that cgraph has parsed.
class DotWalker {
public:
    DotWalker(LazyLibrary &library, Agraph_t *graph, GraphBuilder &builder)
        : m_library(library), m_graph(graph), m_builder(builder)
    {
    }

    bool isDirected() const { return LOCKSTEP_FROM(m_library, agisdirected)(m_graph) != 0; }

    void walk()
    {
        std::vector<Agnode_t *> states;
        std::vector<std::string> markers;
        for (Agnode_t *node = m_firstNode(m_graph); node; node = m_nextNode(m_graph, node)) {
            if (isStartMarker(node)) {
                markers.emplace_back(m_nameOf(node));
                continue;
            }
            const std::string label = attribute(node, "label");
            m_builder.setLabel(m_builder.vertex(m_nameOf(node)),
                               label.empty() ? m_nameOf(node) : unescaped(label, m_nameOf(node)));
            states.push_back(node);
        }
        const std::vector<std::string> titles = edgeTitles();
        for (Agnode_t *node : states)
            for (Agedge_t *edge = m_firstOut(m_graph, node); edge; edge = m_nextOut(m_graph, edge))
                addEdge(node, edge, titles);
        m_builder.list().noteIgnored("start marker", markers);
        if (m_invisible > 0)
            m_builder.list().addNotice(Notice::Kind::Ignored,
                                       concat("left out ", counted(m_invisible, "invisible edge"), "."));
    }

private:
    std::string attribute(void *object, std::string name) const
    {
        const char *const value = m_get(object, name.data());
        return value ? value : "";
    }

    /// A dot or a blank that nothing leads to, with one arrow to the first state.
    bool isStartMarker(Agnode_t *node) const
    {
        Agedge_t *const arrow = m_firstOut(m_graph, node);
        const bool isBlank = matches("^(point|none|plain|plaintext)$", attribute(node, "shape"))
            || matches("invis", attribute(node, "style"));
        return isBlank && isDirected() && arrow && !m_nextOut(m_graph, arrow)
            && !LOCKSTEP_FROM(m_library, agfstin)(m_graph, node) && !parseNumber(attribute(arrow, "label"))
            && (attribute(node, "shape") != attribute(arrow->node, "shape")
                || attribute(node, "style") != attribute(arrow->node, "style"));
    }

    /// Without those that only say how an edge is drawn.
    std::vector<std::string> edgeTitles() const
    {
        std::vector<std::string> titles;
        const auto next = LOCKSTEP_FROM(m_library, agnxtattr);
        for (Agsym_t *symbol = next(m_graph, AGEDGE, nullptr); symbol; symbol = next(m_graph, AGEDGE, symbol))
            if (!matches("^(dir|style|constraint|pos|lp|(head|tail)(port|clip|_lp)|len|minlen|label(angle|distance|"
                         "float))$|^(arrow|font|labelfont)|color",
                         symbol->name))
                titles.emplace_back(symbol->name);
        return titles;
    }

    void addEdge(Agnode_t *tail, Agedge_t *edge, const std::vector<std::string> &titles)
    {
        if (matches("invis", attribute(edge, "style"))) {
            ++m_invisible;
            return;
        }
        const std::string arrows = attribute(edge, "dir");
        const bool isOneWay =
            arrows == "forward" || arrows == "back" || (isDirected() && arrows != "both" && arrows != "none");
        const int from = m_builder.vertex(m_nameOf(tail));
        const int to = m_builder.vertex(m_nameOf(edge->node));
        m_builder.addEdge(arrows == "back" ? to : from, arrows == "back" ? from : to,
                          isOneWay ? Direction::Directed : Direction::Undirected);
        for (const std::string &title : titles)
            m_builder.describeEdge(title, attribute(edge, title));
    }

    LazyLibrary &m_library;
    Agraph_t *m_graph;
    GraphBuilder &m_builder;
    long long m_invisible = 0;
    decltype(&agnameof) m_nameOf = LOCKSTEP_FROM(m_library, agnameof);
    decltype(&agfstnode) m_firstNode = LOCKSTEP_FROM(m_library, agfstnode);
    decltype(&agnxtnode) m_nextNode = LOCKSTEP_FROM(m_library, agnxtnode);
    decltype(&agfstout) m_firstOut = LOCKSTEP_FROM(m_library, agfstout);
    decltype(&agnxtout) m_nextOut = LOCKSTEP_FROM(m_library, agnxtout);
    decltype(&agget) m_get = LOCKSTEP_FROM(m_library, agget);
};

} // namespace

EntryList readDot(const std::string &text, std::string_view source, const ReadOptions &options)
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

    DotWalker walker(library, graph.get(), builder);
    walker.walk();
    return std::move(builder).finish(options, {.prefersLabels = true, .saysDirected = walker.isDirected()});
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
