#include "core/io/content/GraphBuilder.h"

#include "core/base/Lists.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/chain/Chain.h"

#include <QString>

#include <algorithm>
#include <set>

namespace lockstep {
namespace {

std::string lowered(const std::string &text)
{
    return QString::fromStdString(text).toLower().toStdString();
}

} // namespace

GraphBuilder::GraphBuilder(std::string_view source) : m_list{std::string(source)}
{
    m_list.meaning = EntryList::Meaning::Weights;
    m_list.shape = EntryList::Shape::Graph;
}

int GraphBuilder::vertex(const std::string &id)
{
    const auto [place, isNew] = m_vertexOf.try_emplace(id, m_list.rows);
    if (isNew) {
        if (m_list.rows == Chain::MaxStates)
            m_list.refuse(0, concat("it has more states than the limit of ", Chain::MaxStates));
        m_list.columns = ++m_list.rows;
        m_list.rowNames.push_back(id);
        m_list.traits.emplace_back();
        m_names.emplace_back();
    }
    return place->second;
}

void GraphBuilder::describeVertex(int vertex, const std::string &title, const std::string &text)
{
    constexpr std::size_t ValuesBetweenChecks = 1 << 20;
    if (const std::string key = lowered(title); key == "label") {
        setLabel(vertex, text);
    } else if (key == "name") {
        setName(vertex, text);
    } else if (m_vertexTitles.size() < MostVertexAttributes || m_vertexTitles.contains(title)) {
        if (++m_vertexValues % ValuesBetweenChecks == 0) // defaults can make far more of them than the file holds
            requireMemory(2.0 * ValuesBetweenChecks * sizeof(Attribute), m_list.source + ": keeping more attributes");
        int &last = m_vertexTitles.try_emplace(title, -1).first->second;
        if (isMissingWord(trimmed(text)))
            return;
        if (vertex > last) // it cannot have this one yet, and a search would take time in the square of their number
            m_list.traits[vertex].attributes.push_back({title, attributeValueOf(trimmed(text))});
        else
            setAttribute(m_list.traits[vertex], title, attributeValueOf(trimmed(text)));
        last = std::max(last, vertex);
    } else if (m_unusedOfVertices.size() < MostAttributes && std::ranges::count(m_unusedOfVertices, title) == 0) {
        m_unusedOfVertices.push_back(title);
    }
}

void GraphBuilder::placeVertex(int vertex, std::span<const std::string_view> words)
{
    constexpr std::array Axes{"x", "y", "z"};
    const auto count =
        std::ranges::find_if_not(words, [](auto word) { return parseDecimal(word).has_value(); }) - words.begin();
    for (int axis = 0; count >= 2 && axis < std::min(count, std::ssize(Axes)); ++axis)
        describeVertex(vertex, Axes[axis], std::string(words[axis]));
}

void GraphBuilder::addEdge(int from, int to, Direction direction, int line)
{
    m_list.entries.push_back({from, to, 1, line});
    m_directions.push_back(direction);
}

void GraphBuilder::describeEdge(const std::string &title, std::string text)
{
    auto known = m_attributeOf.find(title);
    if (known == m_attributeOf.end()) {
        const std::size_t place = m_attributeOf.try_emplace(lowered(title), m_attributes.size()).first->second;
        if (place == MostAttributes)
            m_list.refuse(m_list.entries.back().line,
                          concat("its edges have more attributes than the limit of ", MostAttributes));
        if (place == m_attributes.size())
            m_attributes.push_back({title, {}});
        known = m_attributeOf.try_emplace(title, place).first;
    }
    std::vector<std::string> &texts = m_attributes[known->second].texts;
    texts.resize(m_list.entries.size());
    texts.back() = std::move(text);
}

void GraphBuilder::nameStates()
{
    auto labels = transformed(m_list.traits, [](const StateTraits &traits) { return traits.label.value_or(""); });
    for (const std::vector<std::string> *candidates : {&labels, &m_names})
        if (const std::set distinct(candidates->begin(), candidates->end());
            distinct.size() == candidates->size() && !distinct.contains(""))
            m_list.rowNames = *candidates;
    m_list.columnNames = m_list.rowNames;
}

ListedGraph GraphBuilder::finish(const GraphConventions &conventions) &&
{
    if (m_list.rows == 0)
        m_list.refuse(0, "the graph has no vertices");
    m_list.shape = conventions.isList ? EntryList::Shape::Edges : EntryList::Shape::Graph;
    nameStates();
    m_list.noteIgnored("vertex attribute", m_unusedOfVertices);
    return {std::move(m_list), std::move(m_directions), std::move(m_attributes), conventions};
}

} // namespace lockstep
