#pragma once

#include "core/io/content/ListedGraph.h"

#include <unordered_map>

namespace lockstep {

/// Collects a graph whose vertices are known by name.
class GraphBuilder {
public:
    static constexpr std::size_t MostAttributes = 100;        ///< Of edges.
    static constexpr std::size_t MostVertexAttributes = 2000; ///< A vector of features has one for each entry.

    explicit GraphBuilder(std::string_view source);

    EntryList &list() { return m_list; }

    /// Adds the vertex if it is new.
    int vertex(const std::string &id);
    void setLabel(int vertex, const std::string &label) { m_list.traits[vertex].label = label; }
    /// Preferred to the label and the id as the state's name.
    void setName(int vertex, const std::string &name) { m_names[vertex] = name; }
    /// A label, a name, or else an attribute. Those beyond the limit are named in a notice.
    void describeVertex(int vertex, const std::string &title, const std::string &text);
    /// The attributes x, y and z, from as many of the first words as are numbers, if at least two are.
    void placeVertex(int vertex, std::span<const std::string_view> words);

    /// Automatic if the file does not say.
    void addEdge(int from, int to, Direction direction, int line = 0);
    /// Of the last edge. Titles that differ only in case are one.
    void describeEdge(const std::string &title, std::string text);

    /// States take the names, or else the labels, if every vertex has one of its own; otherwise the ids.
    ListedGraph finish(const GraphConventions &conventions = {}) &&;

private:
    void nameStates();

    EntryList m_list;
    std::unordered_map<std::string, int> m_vertexOf;
    std::vector<std::string> m_names;
    std::vector<Direction> m_directions;
    std::vector<EdgeAttribute> m_attributes;
    std::unordered_map<std::string, std::size_t> m_attributeOf;
    std::unordered_map<std::string, int> m_vertexTitles; ///< With the last vertex in order that has each.
    std::size_t m_vertexValues = 0;
    std::vector<std::string> m_unusedOfVertices;
};

} // namespace lockstep
