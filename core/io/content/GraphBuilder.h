#pragma once

#include "core/io/content/EdgeWeights.h"

#include <unordered_map>

namespace lockstep {

/// Collects a graph whose vertices are known by name, and then decides its weights and its direction.
class GraphBuilder {
public:
    static constexpr std::size_t MostAttributes = 100;

    explicit GraphBuilder(std::string_view source);

    EntryList &list() { return m_list; }

    /// Adds the vertex if it is new.
    int vertex(const std::string &id);
    void setLabel(int vertex, const std::string &label) { m_list.traits[vertex].label = label; }
    /// Preferred to the label and the id as the state's name.
    void setName(int vertex, const std::string &name) { m_names[vertex] = name; }
    /// Keeps a label or a name. Any other attribute is named in a notice.
    void describeVertex(int vertex, const std::string &title, const std::string &text);

    /// Automatic if the file does not say.
    void addEdge(int from, int to, Direction direction, int line = 0);
    /// Of the last edge. Titles that differ only in case are one.
    void describeEdge(const std::string &title, std::string text);

    /// States take the names, or else the labels, if every vertex has one of its own; otherwise the ids.
    EntryList finish(const ReadOptions &options, const GraphConventions &conventions = {}) &&;

private:
    void nameStates();
    bool isListDirected(const ReadOptions &options, const GraphConventions &conventions);
    bool isGraphDirected();
    void mirrorUndirected(const ReadOptions &options, const GraphConventions &conventions);

    EntryList m_list;
    std::unordered_map<std::string, int> m_vertexOf;
    std::vector<std::string> m_names;
    std::vector<Direction> m_directions;
    std::vector<EdgeAttribute> m_attributes;
    std::unordered_map<std::string, std::size_t> m_attributeOf;
    std::vector<std::string> m_unusedOfVertices;
};

} // namespace lockstep
