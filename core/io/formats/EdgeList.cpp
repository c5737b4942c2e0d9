#include "core/io/formats/EdgeList.h"

#include "core/base/Text.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Patterns.h"

#include <cmath>
#include <set>

namespace lockstep {
namespace {

using Kind = Cell::Kind;

/// Which cell of a line holds what.
struct Columns {
    std::size_t from = 0;
    std::size_t to = 1;
    std::optional<std::size_t> value;
    std::vector<std::string> header; ///< Empty if there is none.
    std::size_t firstRow = 0;
    bool areNamed = false; ///< As from and to, in any of the usual words.
    bool sayDirected = false;
};

std::optional<std::size_t> placeOfTitle(const std::vector<std::string> &header, const char *pattern)
{
    const QString whole = QString("^(?:%1)$").arg(pattern);
    for (std::size_t k = 0; k < header.size(); ++k)
        if (matches(whole, header[k]))
            return k;
    return std::nullopt;
}

std::size_t widthOf(const CellRow &row)
{
    return row.cells.rend() - std::ranges::find_if(row.cells.rbegin(), row.cells.rend(), [](const Cell &cell) {
               return !cell.raw.empty();
           });
}

bool isRowNumbering(std::span<const CellRow> rows)
{
    for (std::size_t k = 0; k < rows.size(); ++k)
        if (rows[k].cells[0].kind != Kind::Number
            || rows[k].cells[0].number != rows[0].cells[0].number + static_cast<double>(k))
            return false;
    return true;
}

Columns findColumns(const std::vector<CellRow> &rows)
{
    Columns columns;
    while (columns.firstRow + 1 < rows.size() && widthOf(rows[columns.firstRow]) < 2)
        ++columns.firstRow; // a title
    const CellRow &top = rows[columns.firstRow];
    const auto body = std::span(rows).subspan(columns.firstRow + 1);
    const std::size_t width = widthOf(body.empty() ? top : body.front());
    std::vector<std::string> titles(width == widthOf(top) + 1 ? 1 : 0); // R leaves out the row names' title
    for (const Cell &cell : std::span(top.cells).first(widthOf(top)))
        titles.push_back(cell.text());
    const auto from =
        placeOfTitle(titles, "(?:state.?)?from(?:.?(?:state|id|node))?|source|src|origin|var1|level_0|node.?1");
    const auto to =
        placeOfTitle(titles, "(?:state.?)?to(?:.?(?:state|id|node))?|target|dst|dest(?:ination)?|var2|level_1|node.?2");
    columns.areNamed = from && to;
    const bool hasIndex = width == 4 && !body.empty() && isRowNumbering(body);
    columns.from = columns.areNamed ? *from : hasIndex ? 1 : 0;
    columns.to = columns.areNamed ? *to : columns.from + 1;
    const bool hasTitleOverNumbers = !body.empty() && width > 0 && top.cells[widthOf(top) - 1].kind == Kind::Text
        && body.front().cells[width - 1].kind == Kind::Number
        && (width > 2 || (top.cells[0].kind == Kind::Text && std::ranges::all_of(body, [](const CellRow &row) {
                              return row.cells[0].kind == Kind::Number;
                          })));
    if (columns.areNamed || hasTitleOverNumbers) {
        columns.header = titles;
        ++columns.firstRow;
    }
    columns.sayDirected = columns.areNamed && !placeOfTitle(titles, "source|src|node.?1");
    columns.value = placeOfTitle(columns.header, "p|prob(?:ability)?|weight|counts?|freq(?:uency)?|n|value|cost");
    if (columns.value == columns.from || columns.value == columns.to)
        columns.value.reset();
    if (const std::size_t next = std::max(columns.from, columns.to) + 1;
        !columns.value && std::max(width, columns.header.size()) == next + 1)
        columns.value = next;
    return columns;
}

void chooseValueColumn(Columns &columns, const CellRow &first, std::string_view source, ReadOptions options)
{
    std::vector<std::string> candidates;
    for (std::size_t k = std::max(columns.from, columns.to) + 1;
         k < std::min(columns.header.size(), first.cells.size()); ++k)
        if (first.cells[k].kind == Kind::Number)
            candidates.push_back(columns.header[k]);
    if (const auto named = std::ranges::find(columns.header, options.column);
        !options.column.empty() && named != columns.header.end()) {
        columns.value = named - columns.header.begin();
    } else if (!candidates.empty() && (!columns.value || !options.column.empty())) {
        options.column = candidates.front();
        throw AmbiguousInput(concat(source, ": the weights could be in ", listed(candidates), "."),
                             {{options, flagWith("column", options.column)}}, candidates);
    } else if (columns.header.empty() && widthOf(first) > 3) {
        throw InputError(concat(source, ", line ", first.line,
                                ": an edge is two names and perhaps a weight, but the line has ", widthOf(first),
                                " fields."));
    }
}

/// NetworkX ends each line with the edge's attributes in braces. Only the weight is kept.
std::string withoutBraces(std::string_view text)
{
    if (text.find('{') == std::string_view::npos)
        return std::string(text);
    static const QRegularExpression weighted(
        R"(\{[^\r\n{}]*?['"]weight['"]:\s*+(?:np\.\w++\()?([^,)}\r\n]++)[^\r\n]*+)");
    static const QRegularExpression other(R"([ \t,]\{(?:\}|['"])[^\r\n]*+)");
    return QString::fromUtf8(text.data(), std::ssize(text)).replace(weighted, "\\1").remove(other).toStdString();
}

/// NetworkX and most others write an undirected edge once, and do not say that they have.
bool isDirected(EntryList &list, const Columns &columns, ReadOptions options)
{
    if (options.direction != Direction::Automatic)
        return options.direction == Direction::Directed;
    std::set<std::pair<int, int>> edges;
    std::vector<double> sums(list.rows);
    bool hasFractions = false;
    for (const EntryList::Entry &entry : list.entries) {
        edges.emplace(entry.row, entry.column);
        sums[entry.row] += entry.value;
        hasFractions |= entry.value != std::floor(entry.value);
    }
    const bool goesBothWays = std::ranges::any_of(edges, [&](const auto &edge) {
        return edge.first != edge.second && edges.contains({edge.second, edge.first});
    });
    const bool areProbabilities = hasFractions
        && std::ranges::all_of(sums, [](double total) { return total == 0 || std::abs(total - 1) <= 0.02; });
    if (columns.sayDirected || goesBothWays || areProbabilities || options.deadEnds != DeadEnds::Refuse)
        return true;
    if (std::ranges::count(sums, 0.0) > 0) {
        list.addNotice(Notice::Kind::Assumed, "each edge is listed one way only, so the graph was read as undirected.");
        return false;
    }
    if (options.as == ReadAs::Edges) {
        list.addNotice(Notice::Kind::Assumed,
                       "each edge was read as going one way, from the first state to the second.");
        return true;
    }
    options.direction = Direction::Directed;
    ReadOptions both = options;
    both.direction = Direction::Undirected;
    throw AmbiguousInput(concat(list.source, ": the list does not say whether its edges have a direction."),
                         {{options, "--directed"}, {both, "--undirected"}});
}

} // namespace

EdgeLikeness edgeLikenessOf(std::string_view start, std::string_view extension)
{
    const std::string plain = withoutBraces(start);
    if (extension == "edges" || extension == "edgelist" || extension == "el" || plain.size() != start.size())
        return EdgeLikeness::Certain;
    const std::vector<CellRow> rows = firstRowsOf(plain);
    if (rows.size() < 2)
        return EdgeLikeness::None;
    const Columns columns = findColumns(rows);
    if (columns.areNamed)
        return EdgeLikeness::Certain;
    if (columns.value && *columns.value <= columns.to)
        return EdgeLikeness::None;
    std::set<std::string_view> starts;
    std::set<std::pair<std::string_view, std::string_view>> edges;
    const auto body = std::span(rows).subspan(columns.firstRow);
    for (const CellRow &row : body) {
        if (widthOf(row) != columns.value.value_or(columns.to) + 1
            || (columns.value && row.cells[*columns.value].kind != Kind::Number))
            return EdgeLikeness::None;
        for (const Cell &end : {row.cells[columns.from], row.cells[columns.to]})
            if (end.kind != Kind::Text && (end.kind != Kind::Number || end.number != std::floor(end.number)))
                return EdgeLikeness::None;
        starts.insert(row.cells[columns.from].raw);
        edges.emplace(row.cells[columns.from].raw, row.cells[columns.to].raw);
    }
    // Two unrelated columns, such as a date and an observation, share no value.
    const bool areRelated =
        columns.value || std::ranges::any_of(edges, [&](const auto &edge) { return starts.contains(edge.second); });
    const bool hasWords = !body.empty() && body.front().cells[columns.to].kind == Kind::Text;
    const bool isIndexed =
        !body.empty() && body.size() > 4 && columns.from == 0 && !columns.header.empty() && isRowNumbering(body);
    return areRelated && !isIndexed && (hasWords || (edges.size() == body.size() && body.size() > 3))
        ? EdgeLikeness::Possible
        : EdgeLikeness::None;
}

EntryList readEdgeList(std::string_view text, std::string_view source, const ReadOptions &options, bool isCost)
{
    const std::string plain = withoutBraces(text);
    const std::vector<CellRow> rows = splitDelimited(plain, source);
    GraphBuilder graph(source);
    Columns columns = rows.empty() ? Columns() : findColumns(rows);
    if (columns.firstRow >= rows.size())
        graph.list().refuse(0, "it lists no edges");
    chooseValueColumn(columns, rows[columns.firstRow], source, options);
    const auto type = placeOfTitle(columns.header, "type"); // Gephi's
    bool hasType = false;
    for (const CellRow &row : std::span(rows).subspan(columns.firstRow)) {
        const std::size_t width = widthOf(row);
        if (width <= std::max(columns.from, columns.to) || row.cells[columns.from].raw.empty()
            || row.cells[columns.to].raw.empty() || (columns.header.empty() && width > 3))
            graph.list().refuse(row.line, "expected the two ends of an edge, and perhaps its weight");
        const std::size_t place = columns.value.value_or(2);
        const bool hasValue = columns.header.empty() ? width == 3 : columns.value.has_value();
        if (!hasValue && isCost)
            graph.list().refuse(row.line, "expected a state of X, a state of Y and their cost");
        const bool isUndirected = type && *type < width && row.cells[*type].raw == "Undirected";
        hasType |= isUndirected || (type && *type < width && row.cells[*type].raw == "Directed");
        const int from = graph.vertex(row.cells[columns.from].text());
        graph.addEdge(from, graph.vertex(row.cells[columns.to].text()),
                      hasValue ? std::optional(graph.weightFrom(place < width ? row.cells[place].raw : "", row.line))
                               : std::nullopt,
                      !isUndirected, row.line);
    }
    EntryList list = std::move(graph).finish();
    list.shape = EntryList::Shape::Edges;
    if (isCost)
        return list;
    if (!columns.areNamed)
        list.addNotice(Notice::Kind::Assumed, "it was read as a list of edges.");
    if (!hasType && !isDirected(list, columns, options))
        for (const auto &[from, to, value, line] : std::vector(list.entries))
            if (from != to)
                list.entries.push_back({to, from, value, line});
    if (columns.value && columns.value == placeOfTitle(columns.header, "p|prob(?:ability)?"))
        list.meaning = EntryList::Meaning::Unknown;
    if (std::ranges::all_of(list.rowNames, [](const std::string &name) { return parseDecimal(name).has_value(); }))
        sortStates(list);
    return list;
}

} // namespace lockstep
