#pragma once

#include "core/io/formats/DotTokens.h"

#include <set>

namespace lockstep {

class DotAttributes {
public:
    /// Empty if it was not given.
    std::string_view operator[](std::string_view title) const;
    void set(std::string_view title, std::string_view text);
    /// Those of `later` win.
    void update(const DotAttributes &later);
    /// About what a copy of them takes, texts included.
    double bytes() const;

private:
    std::vector<std::pair<std::string_view, std::string_view>> m_values;
};

/// What a DOT file describes, with its defaults applied and its subgraphs multiplied out. Of the attributes that only
/// say how it is drawn, it keeps a vertex's shape, style and pos, and an edge's dir and style.
struct DotGraph {
    struct Vertex {
        std::string_view name;
        DotAttributes attributes;
    };

    struct Edge {
        int tail;
        int head;
        int line;
        DotAttributes attributes;
    };

    bool isDirected = false;
    std::vector<Vertex> vertices; ///< In the order of their first mention.
    std::vector<Edge> edges;
    std::set<std::string_view> edgeTitles;   ///< Of the attributes that could be data.
    std::set<std::string_view> vertexTitles; ///< Likewise.
};

/// The graph's texts belong to `tokens`. Refusals name `file` and the line.
DotGraph parseDot(DotTokens &tokens, const EntryList &file, double memoryLimit);

} // namespace lockstep
