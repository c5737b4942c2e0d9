#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/GraphBuilder.h"
#include "core/io/formats/GraphFiles.h"
#include "core/io/text/Lines.h"

#include <QString>

namespace lockstep {
namespace {

class PajekReader {
public:
    PajekReader(std::string_view text, std::string_view source) : m_lines(text, '%'), m_graph(source) {}

    ListedGraph read() &&
    {
        while (m_lines.next()) {
            if (words().front().starts_with('*'))
                beginSection();
            else if (m_section == "*vertices")
                readVertex();
            else if (m_section == "*arcs" || m_section == "*edges")
                addEdge(vertexAt(0), vertexAt(1), words().size() > 2 && cellIsWeight() ? words()[2] : "");
            else if (m_section == "*arcslist" || m_section == "*edgeslist")
                for (std::size_t word = 1; word < words().size(); ++word)
                    addEdge(vertexAt(0), vertexAt(word), "");
            else if (m_section == "*matrix")
                readMatrixEntries();
        }
        if (m_entries != 0 && m_entries != 1LL * size() * size())
            refuse(concat("the matrix has ", m_entries, " entries, for ", size(), " vertices"));
        m_graph.list().noteIgnored("section", m_unused);
        return std::move(m_graph).finish();
    }

private:
    const std::vector<std::string_view> &words() const { return m_lines.words(); }
    int size() { return m_graph.list().rows; }
    [[noreturn]] void refuse(std::string_view cause) { m_graph.list().refuse(m_lines.number(), cause); }

    /// What follows the ends may instead be how the edge is drawn, such as "c Blue".
    bool cellIsWeight() const { return words()[2].size() > 2 || parseNumber(words()[2]); }

    int vertexAt(std::size_t word)
    {
        const double number = word < words().size() ? parseDecimal(words()[word]).value_or(0) : 0;
        if (number < 1 || number > size() || !isWholeNumber(number))
            refuse(concat("expected a vertex from 1 to ", size()));
        return static_cast<int>(number) - 1;
    }

    void beginSection()
    {
        const std::string name = QString::fromUtf8(words().front()).toLower().toStdString();
        if (name == "*partition" || name == "*vector" || name == "*permutation" || name == "*cluster"
            || name == "*hierarchy")
            m_unused.emplace_back(words().front());
        else if (name == "*network" && size() > 0)
            refuse("the file holds more than one network");
        else if (name != "*network" && name != "*vertices" && name != "*arcs" && name != "*edges" && name != "*arcslist"
                 && name != "*edgeslist" && name != "*matrix")
            refuse(concat("the section ", inQuotes(words().front()), " is not one of Pajek's"));
        // A partition or a vector has a list of vertices of its own.
        m_section = m_unused.empty() ? name : "";
        if (words().size() > 1 && words()[1].starts_with(':') && !m_section.empty()) {
            if (!m_relation.empty() && m_relation != words()[1])
                refuse("a second relation begins here, and each is a chain of its own. Save one in a file by itself");
            m_relation = words()[1];
        }
        if (m_section == "*matrix" && m_isTwoMode)
            refuse("this is the matrix of a two-mode network. Save it with a list of edges");
        if (m_section != "*vertices")
            return;
        m_isTwoMode = words().size() > 2 && parseDecimal(words()[2]) > 0;
        const double count = words().size() > 1 ? parseDecimal(words()[1]).value_or(0) : 0;
        if (size() > 0)
            refuse("the vertices are listed twice");
        EntryList{m_graph.list().source}.setSize(count, count, m_lines.number());
        for (int vertex = 1; vertex <= count; ++vertex)
            m_graph.vertex(concat(vertex));
    }

    void readVertex()
    {
        const int vertex = vertexAt(0);
        if (words().size() < 2)
            return;
        // Only a space ends a label, though a comma ends other words.
        const std::string_view rest(words()[1].data(), words().back().data() + words().back().size());
        const std::string_view label =
            rest.starts_with('"') ? rest.substr(1, rest.find('"', 1) - 1) : rest.substr(0, rest.find_first_of(" \t"));
        m_graph.setLabel(vertex, std::string(label));
        const auto isPastLabel = [&](std::string_view word) { return word.data() > label.data() + label.size(); };
        m_graph.placeVertex(vertex, {std::ranges::find_if(words(), isPastLabel), words().end()});
    }

    void readMatrixEntries()
    {
        for (const std::string_view word : words()) {
            if (m_entries >= 1LL * size() * size())
                refuse(concat("the matrix has too many entries for ", size(), " vertices"));
            if (parseNumber(word) != 0)
                addEdge(static_cast<int>(m_entries / size()), static_cast<int>(m_entries % size()), word);
            ++m_entries;
        }
    }

    void addEdge(int from, int to, std::string_view weight)
    {
        m_graph.addEdge(from, to, m_section.starts_with("*edges") ? Direction::Undirected : Direction::Directed,
                        m_lines.number());
        if (!weight.empty())
            m_graph.describeEdge("weight", std::string(weight));
    }

    Lines m_lines;
    GraphBuilder m_graph;
    std::string m_section;
    std::string m_relation;
    bool m_isTwoMode = false;
    std::vector<std::string> m_unused;
    long long m_entries = 0;
};

} // namespace

ListedGraph readPajek(std::string_view text, std::string_view source)
{
    return PajekReader(text, source).read();
}

} // namespace lockstep
