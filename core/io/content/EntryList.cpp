#include "core/io/content/EntryList.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"

#include "core/io/content/ReadOptions.h"
#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace lockstep {

void EntryList::setSize(double rowCount, double columnCount, int line)
{
    for (const double count : {rowCount, columnCount}) {
        if (count > Chain::MaxStates)
            refuse(line, concat("it has ", formatRounded(count, 12), " states; the limit is ", Chain::MaxStates));
        if (count < 1 || count != std::floor(count))
            refuse(line, concat("a matrix cannot have ", count, " rows or columns"));
    }
    rows = static_cast<int>(rowCount);
    columns = static_cast<int>(columnCount);
}

void EntryList::requireRoomFor(double entryCount, double memoryLimit) const
{
    // The list; then the weights, the probabilities, the counts and the chain, whose vectors grow by doubling.
    constexpr double BytesPerEntry = sizeof(Entry) + 4 * 1.5 * (sizeof(int) + sizeof(double));
    requireMemory(entryCount * BytesPerEntry, concat(source, ": a chain of ", formatRounded(entryCount, 12), " moves"),
                  memoryLimit);
}

std::string EntryList::placeOf(int line) const
{
    return line > 0 ? concat(source, ", line ", line) : source;
}

void EntryList::refuse(int line, std::string_view cause) const
{
    throw InputError(concat(placeOf(line), ": ", cause, "."));
}

void EntryList::addNotice(Notice::Kind kind, std::string text)
{
    notices.push_back(Notice::ofFile(source, kind, std::move(text)));
}

void EntryList::suspect(std::string text)
{
    addNotice(Notice::Kind::Doubtful, std::move(text));
    isSuspect = true;
}

void EntryList::noteIgnored(std::string_view kind, const std::vector<std::string> &names)
{
    if (!names.empty())
        addNotice(Notice::Kind::Ignored, ignoring(kind, names));
}

GraphBuilder::GraphBuilder(std::string_view source) : m_list{std::string(source)}
{
    m_list.meaning = EntryList::Meaning::Weights;
    m_list.shape = EntryList::Shape::Graph;
}

int GraphBuilder::vertex(const std::string &id)
{
    const auto [place, isNew] = m_vertexOf.emplace(id, m_list.rows);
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

void GraphBuilder::addEdge(int from, int to, std::optional<double> weight, bool isDirected, int line)
{
    ++(weight ? m_weighted : m_unweighted);
    m_list.entries.push_back({from, to, weight.value_or(1), line});
    if (!isDirected && from != to)
        m_list.entries.push_back({to, from, weight.value_or(1), line});
}

double GraphBuilder::weightFrom(std::string_view text, int line)
{
    text = trimmed(text);
    const auto weight = parseNumber(text, true);
    if (!weight)
        m_list.refuse(line, concat("the weight ", inQuotes(text), " is not a finite number"));
    m_list.hasPercentSigns |= text.ends_with('%');
    return *weight;
}

EntryList GraphBuilder::finish() &&
{
    if (m_list.rows == 0)
        m_list.refuse(0, "the graph has no vertices");
    if (m_weighted > 0 && m_unweighted > 0)
        m_list.addNotice(Notice::Kind::Adjusted,
                         concat(counted(m_unweighted, "edge"), " had no weight, and got weight 1."));
    std::vector<std::string> labels;
    labels.reserve(m_list.traits.size());
    for (const StateTraits &traits : m_list.traits)
        labels.push_back(traits.label.value_or(""));
    for (const std::vector<std::string> *candidates : {&labels, &m_names})
        if (const std::set distinct(candidates->begin(), candidates->end());
            distinct.size() == candidates->size() && !distinct.contains(""))
            m_list.rowNames = *candidates;
    m_list.columnNames = m_list.rowNames;
    return std::move(m_list);
}

void sortStates(EntryList &list)
{
    std::vector<int> order(list.rows);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, comesBefore, [&](int state) { return std::string_view(list.columnNames[state]); });
    const std::vector<StateTraits> traits = list.traits;
    std::vector<int> placeOf(list.rows);
    for (int place = 0; place < list.rows; ++place) {
        placeOf[order[place]] = place;
        list.rowNames[place] = list.columnNames[order[place]];
        list.traits[place] = traits[order[place]];
    }
    list.columnNames = list.rowNames;
    for (EntryList::Entry &entry : list.entries)
        entry = {placeOf[entry.row], placeOf[entry.column], entry.value, entry.line};
}

} // namespace lockstep
