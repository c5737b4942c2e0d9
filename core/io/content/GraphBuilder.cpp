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

/// What the edges, as they are listed, show of their direction.
struct Reciprocity {
    explicit Reciprocity(const EntryList &list)
    {
        std::map<std::pair<int, int>, double> weights;
        std::vector<bool> hasExit(list.rows);
        for (const auto &[from, to, value, line] : list.entries) {
            weights[{from, to}] += value;
            hasExit[from] = hasExit[from] || value != 0;
        }
        for (const auto &[edge, weight] : weights) {
            const auto back = weights.find({edge.second, edge.first});
            const bool isAnswered = back != weights.end();
            hasBothWays |= isAnswered && edge.first != edge.second;
            hasUnequalWays |= isAnswered && back->second != weight;
            isSymmetric &= isAnswered && back->second == weight;
        }
        hasDeadEnd = std::ranges::count(hasExit, false) > 0;
    }

    bool hasBothWays = false;
    bool hasUnequalWays = false;
    bool isSymmetric = true;
    bool hasDeadEnd = false;
};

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

/// NetworkX and most others write an undirected edge once, and do not say that they have.
bool GraphBuilder::isListDirected(const ReadOptions &options, const GraphConventions &conventions)
{
    if (conventions.saysDirected || areProbabilities(m_list.entries, m_list.rows)
        || m_list.meaning == EntryList::Meaning::Rates || options.as == ReadAs::Rates || options.as == ReadAs::Log
        || options.deadEnds != DeadEnds::Refuse)
        return true;
    const Reciprocity edges(m_list);
    if (edges.hasBothWays)
        return true;
    // A table of a process that only progresses is listed one way too, but its states stay, as a graph's seldom do.
    const auto loops =
        std::ranges::count_if(m_list.entries, [](const EntryList::Entry &edge) { return edge.row == edge.column; });
    if (edges.hasDeadEnd && (loops < 2 || 2 * loops < m_list.rows)) {
        m_list.addNotice(Notice::Kind::Assumed,
                         "each edge is listed one way only, so the graph was read as undirected.");
        return false;
    }
    if (options.as == ReadAs::Edges && !edges.hasDeadEnd) {
        m_list.addNotice(Notice::Kind::Assumed,
                         "each edge was read as going one way, from the first state to the second.");
        return true;
    }
    throw AmbiguousInput(concat(m_list.source, ": the list does not say whether its edges have a direction."),
                         {remedyWith(options, "directed"), remedyWith(options, "undirected")});
}

bool GraphBuilder::isGraphDirected()
{
    const Reciprocity edges(m_list);
    const bool isDirected = (areProbabilities(m_list.entries, m_list.rows) && (edges.hasBothWays || !edges.hasDeadEnd))
        || (edges.hasUnequalWays && !edges.hasDeadEnd);
    m_list.addNotice(edges.hasUnequalWays && !isDirected ? Notice::Kind::Doubtful : Notice::Kind::Assumed,
                     isDirected ? "it does not say \"directed\", but its weights only make sense so. With "
                                  "--undirected, each edge goes both ways."
                                : "it does not say \"directed\", so the graph was read as undirected.");
    return isDirected;
}

void GraphBuilder::mirrorUndirected(const ReadOptions &options, const GraphConventions &conventions)
{
    const auto has = [this](Direction direction) {
        return std::ranges::find(m_directions, direction) != m_directions.end();
    };
    Direction unsaid = options.direction;
    if (has(Direction::Automatic) && unsaid == Direction::Automatic)
        unsaid = (conventions.isList ? isListDirected(options, conventions) : isGraphDirected())
            ? Direction::Directed
            : Direction::Undirected;
    if (options.direction != Direction::Automatic
        && has(options.direction == Direction::Directed ? Direction::Undirected : Direction::Directed))
        m_list.addNotice(Notice::Kind::Ignored,
                         "the file gives its edges' directions, and they were kept in spite of the option.");
    if (has(Direction::Undirected) && !has(Direction::Directed)) {
        const Reciprocity edges(m_list);
        if (edges.isSymmetric && conventions.isList) // each edge is written both ways already
            return;
        if (edges.hasUnequalWays && (conventions.isList || areProbabilities(m_list.entries, m_list.rows)))
            m_list.addNotice(
                Notice::Kind::Doubtful,
                "it says that it is undirected, but some edges have another weight each way. The two were added.");
    }
    for (std::size_t k = 0; k < m_directions.size(); ++k)
        if (const auto [from, to, value, line] = m_list.entries[k];
            from != to && (m_directions[k] == Direction::Automatic ? unsaid : m_directions[k]) == Direction::Undirected)
            m_list.entries.push_back({to, from, value, line});
}

EntryList GraphBuilder::finish(const ReadOptions &options, const GraphConventions &conventions) &&
{
    if (m_list.rows == 0)
        m_list.refuse(0, "the graph has no vertices");
    m_list.shape = conventions.isList ? EntryList::Shape::Edges : EntryList::Shape::Graph;
    nameStates();
    weighEdges(m_list, std::move(m_attributes), conventions, options);
    if (options.forCost && conventions.isList && !m_list.entries.empty() && m_list.roles.empty())
        m_list.refuse(m_list.entries.front().line, "expected a state of X, a state of Y and their cost");
    if (options.forCost && conventions.isList)
        std::ranges::replace(m_directions, Direction::Automatic, Direction::Directed);
    mirrorUndirected(options, conventions);
    m_list.noteIgnored("vertex attribute", m_unusedOfVertices);
    return std::move(m_list);
}

} // namespace lockstep
