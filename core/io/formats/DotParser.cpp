#include "core/io/formats/DotParser.h"

#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/io/content/GraphBuilder.h"
#include "core/io/text/Patterns.h"

#include <algorithm>
#include <unordered_map>

namespace lockstep {
namespace {

/// Descends through the grammar of DOT, and gives each statement the meaning that Graphviz does.
class DotParser {
public:
    DotParser(DotTokens &tokens, const EntryList &file, double memoryLimit)
        : m_tokens(tokens), m_file(file), m_memoryLimit(memoryLimit)
    {
    }

    DotGraph parse() &&
    {
        m_isStrict = m_tokens.take("strict");
        m_graph.isDirected = m_tokens.take("digraph");
        if (!m_graph.isDirected)
            m_tokens.require("graph");
        if (m_tokens.isAtName())
            m_tokens.takeName("a name");
        Scope whole{m_subgraphs.emplace_back(), {}, 0};
        readBody(whole);
        m_tokens.take(";");
        if (m_tokens.isAt("strict") || m_tokens.isAt("graph") || m_tokens.isAt("digraph"))
            m_file.refuse(m_tokens.line(), "the file holds more than one graph");
        if (!m_tokens.isAtEnd())
            m_tokens.refuse("nothing after the graph");
        return std::move(m_graph);
    }

private:
    static constexpr int DeepestSubgraph = 256;
    /// Two sets of n vertices stand for n² edges, so a small file could ask for more than any memory holds.
    static constexpr long long MostImpliedEdges = 10'000'000;

    enum class Owner { Graph, Vertex, Edge };

    struct Defaults {
        DotAttributes vertex;
        DotAttributes edge;
    };

    /// One that has a name can be opened again, and still has its vertices and its own defaults.
    struct Subgraph {
        std::set<int> vertices;
        std::vector<const Subgraph *> children;
        std::map<std::string_view, Subgraph *> named;
        Defaults own;

        void gather(std::set<int> &all) const
        {
            all.insert(vertices.begin(), vertices.end());
            for (const Subgraph *child : children)
                child->gather(all);
        }
    };

    struct Scope {
        Subgraph &subgraph;
        Defaults defaults; ///< Its own, over those of the subgraphs around it.
        int depth;
    };

    /// One side of an edge operator: a list of vertices, or a subgraph.
    struct End {
        std::vector<int> vertices = {};
        const Subgraph *subgraph = nullptr;
    };

    struct AttributeList {
        DotAttributes values;
        std::optional<std::string_view> key; ///< Names an edge, so that a later statement can add to it.
    };

    void readBody(Scope &scope)
    {
        m_tokens.require("{");
        while (!m_tokens.take("}"))
            if (!m_tokens.take(";"))
                readStatement(scope);
    }

    void readStatement(Scope &scope)
    {
        const int line = m_tokens.line();
        if (m_tokens.take("graph")) {
            readDefaults(Owner::Graph);
        } else if (m_tokens.take("node")) {
            const DotAttributes given = readDefaults(Owner::Vertex);
            scope.defaults.vertex.update(given);
            scope.subgraph.own.vertex.update(given);
        } else if (m_tokens.take("edge")) {
            const DotAttributes given = readDefaults(Owner::Edge);
            scope.defaults.edge.update(given);
            scope.subgraph.own.edge.update(given);
        } else if (isAtSubgraph()) {
            readVerticesOrEdges(readSubgraph(scope), scope, line);
        } else if (const std::string_view name = m_tokens.takeName("a statement or \"}\""); m_tokens.take("=")) {
            m_tokens.takeName("a value");
        } else {
            readVerticesOrEdges(readVertexList(name, scope), scope, line);
        }
    }

    void readVerticesOrEdges(End first, Scope &scope, int line)
    {
        std::vector<End> ends{std::move(first)};
        while (m_tokens.take(m_graph.isDirected ? "->" : "--"))
            ends.push_back(isAtSubgraph() ? readSubgraph(scope) : readVertexList(m_tokens.takeName("a vertex"), scope));
        if (m_tokens.isAt("->") || m_tokens.isAt("--"))
            m_tokens.refuse(m_graph.isDirected ? "\"->\" in a digraph" : "\"--\" in a graph that is not a digraph");
        const AttributeList given = readAttributes(ends.size() == 1 ? Owner::Vertex : Owner::Edge);
        if (ends.size() == 1) {
            for (const int vertex : ends.front().vertices) {
                claimMemory(given.values.bytes());
                m_graph.vertices[vertex].attributes.update(given.values);
            }
        }
        for (std::size_t k = 1; k < ends.size(); ++k)
            addEdges(verticesOf(ends[k - 1]), verticesOf(ends[k]), given, scope, line);
    }

    bool isAtSubgraph() const { return m_tokens.isAt("subgraph") || m_tokens.isAt("{"); }

    End readSubgraph(Scope &outer)
    {
        if (outer.depth == DeepestSubgraph)
            m_file.refuse(m_tokens.line(), concat("subgraphs are nested deeper than the limit of ", DeepestSubgraph));
        Subgraph *unnamed = nullptr;
        Subgraph *&subgraph = m_tokens.take("subgraph") && m_tokens.isAtName()
            ? outer.subgraph.named[m_tokens.takeName("a name")]
            : unnamed;
        if (!subgraph) {
            claimMemory(sizeof(Subgraph));
            subgraph = &m_subgraphs.emplace_back();
            outer.subgraph.children.push_back(subgraph);
        }
        Scope inner{*subgraph, outer.defaults, outer.depth + 1};
        inner.defaults.vertex.update(subgraph->own.vertex);
        inner.defaults.edge.update(subgraph->own.edge);
        readBody(inner);
        return {.subgraph = subgraph};
    }

    End readVertexList(std::string_view first, Scope &scope)
    {
        End end{{readVertex(first, scope)}};
        while (m_tokens.take(","))
            end.vertices.push_back(readVertex(m_tokens.takeName("a vertex"), scope));
        return end;
    }

    /// A vertex takes the defaults that hold where it is first mentioned.
    int readVertex(std::string_view name, Scope &scope)
    {
        for (int part = 0; part < 2 && m_tokens.take(":"); ++part)
            m_tokens.takeName("a port");
        const auto [place, isNew] = m_vertexOf.try_emplace(name, static_cast<int>(m_graph.vertices.size()));
        if (isNew) {
            claimMemory(sizeof(DotGraph::Vertex) + scope.defaults.vertex.bytes());
            m_graph.vertices.push_back({name, scope.defaults.vertex});
        }
        if (scope.depth > 0)
            scope.subgraph.vertices.insert(place->second);
        return place->second;
    }

    DotAttributes readDefaults(Owner owner)
    {
        if (!m_tokens.isAt("["))
            m_tokens.refuse("\"[\"");
        return readAttributes(owner).values;
    }

    AttributeList readAttributes(Owner owner)
    {
        AttributeList list;
        while (m_tokens.take("[")) {
            while (!m_tokens.take("]")) {
                const std::string_view title = m_tokens.takeName("an attribute or \"]\"");
                m_tokens.require("=");
                const std::string_view text = m_tokens.takeName("a value");
                if (title == "key")
                    list.key = text;
                else if (keeps(owner, title))
                    list.values.set(title, text);
                if (!m_tokens.take(","))
                    m_tokens.take(";");
            }
        }
        return list;
    }

    bool keepsOfVertex(std::string_view title)
    {
        if (title == "label" || title == "shape" || title == "style" || title == "pos"
            || m_graph.vertexTitles.contains(title))
            return true;
        // One past the limit is kept, so that the user hears of it.
        if (m_graph.vertexTitles.size() > GraphBuilder::MostVertexAttributes
            || matches(
                "^(width|height|fixedsize|margin|peripheries|penwidth|orientation|regular|sides|skew|distortion|pin|"
                "xlabel|xlp|labelloc|nojustify|tooltip|url|href|target|id|name|layer|ordering|rects|vertices)$|"
                "^(font|image|gradient|_)|^(fill)?color|^texlbl$",
                title))
            return false;
        m_graph.vertexTitles.insert(title);
        return true;
    }

    bool keeps(Owner owner, std::string_view title)
    {
        if (owner != Owner::Edge)
            return owner == Owner::Vertex && keepsOfVertex(title);
        if (title == "dir" || title == "style" || m_graph.edgeTitles.contains(title))
            return true;
        if (matches("^(dir|style|constraint|pos|lp|(head|tail)(port|clip|_lp)|len|minlen|label(angle|distance|float))$|"
                    "^(arrow|font|labelfont)|color",
                    title))
            return false;
        if (m_graph.edgeTitles.size() == GraphBuilder::MostAttributes)
            m_file.refuse(m_tokens.line(),
                          concat("its edges have more attributes than the limit of ", GraphBuilder::MostAttributes));
        m_graph.edgeTitles.insert(title);
        return true;
    }

    static std::vector<int> verticesOf(const End &end)
    {
        if (!end.subgraph)
            return end.vertices;
        std::set<int> all;
        end.subgraph->gather(all);
        return {all.begin(), all.end()};
    }

    void addEdges(const std::vector<int> &tails, const std::vector<int> &heads, const AttributeList &given,
                  const Scope &scope, int line)
    {
        const long long count = std::ssize(tails) * std::ssize(heads);
        m_impliedEdges += std::min(tails.size(), heads.size()) > 1 ? count : 0;
        if (m_impliedEdges > MostImpliedEdges)
            m_file.refuse(
                line,
                concat("its sets of vertices stand for ", m_impliedEdges, " edges; the limit is ", MostImpliedEdges));
        DotAttributes attributes = scope.defaults.edge;
        attributes.update(given.values);
        // An edge is held here and in the list of entries, where it has a text for every title.
        const std::size_t bytes =
            sizeof(DotGraph::Edge) + 2 * sizeof(EntryList::Entry) + m_graph.edgeTitles.size() * sizeof(std::string);
        claimMemory(static_cast<double>(count) * (static_cast<double>(bytes) + attributes.bytes()));
        for (const int tail : tails) {
            for (const int head : heads) {
                if (DotGraph::Edge *const earlier = earlierEdge(tail, head, given.key))
                    earlier->attributes.update(given.values);
                else
                    m_graph.edges.push_back({tail, head, line, attributes});
            }
        }
    }

    /// A strict graph has one edge between two vertices, and any graph has one for each key. Null if this is the
    /// first, which is then expected to be added.
    DotGraph::Edge *earlierEdge(int tail, int head, const std::optional<std::string_view> &key)
    {
        if (!m_isStrict && !key)
            return nullptr;
        if (!m_graph.isDirected && head < tail)
            std::swap(tail, head);
        const auto [place, isNew] =
            m_edgeOf.try_emplace({tail, head, m_isStrict ? std::string_view() : *key}, m_graph.edges.size());
        return isNew ? nullptr : &m_graph.edges[place->second];
    }

    /// Asks the system only when the need has doubled.
    void claimMemory(double bytes)
    {
        m_claimed += bytes;
        if (m_claimed > 2 * m_granted) {
            requireMemory(m_claimed, m_file.source + ": reading the graph", m_memoryLimit);
            m_granted = m_claimed;
        }
    }

    DotTokens &m_tokens;
    const EntryList &m_file;
    double m_memoryLimit;
    DotGraph m_graph;
    bool m_isStrict = false;
    std::deque<Subgraph> m_subgraphs;
    std::unordered_map<std::string_view, int> m_vertexOf;
    std::map<std::tuple<int, int, std::string_view>, std::size_t> m_edgeOf;
    long long m_impliedEdges = 0;
    double m_claimed = 0;
    double m_granted = 1e5;
};

} // namespace

std::string_view DotAttributes::operator[](std::string_view title) const
{
    for (const auto &[known, text] : m_values)
        if (known == title)
            return text;
    return {};
}

void DotAttributes::set(std::string_view title, std::string_view text)
{
    const auto known = std::ranges::find(m_values, title, [](const auto &value) { return value.first; });
    if (known == m_values.end())
        m_values.emplace_back(title, text);
    else
        known->second = text;
}

void DotAttributes::update(const DotAttributes &later)
{
    for (const auto &[title, text] : later.m_values)
        set(title, text);
}

double DotAttributes::bytes() const
{
    std::size_t total = 0;
    for (const auto &value : m_values)
        total += sizeof(value) + value.second.size();
    return static_cast<double>(total);
}

DotGraph parseDot(DotTokens &tokens, const EntryList &file, double memoryLimit)
{
    return DotParser(tokens, file, memoryLimit).parse();
}

} // namespace lockstep
