#include "core/io/formats/EdgeList.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/GraphBuilder.h"
#include "core/io/content/GraphReading.h"
#include "core/io/content/RowSelection.h"
#include "core/io/formats/EdgeColumns.h"
#include "core/io/text/Comments.h"
#include "core/io/text/Patterns.h"

#include <set>
#include <unordered_set>

namespace lockstep {
namespace {

/// NetworkX ends each line with the edge's attributes in braces.
struct BracedText {
    explicit BracedText(std::string_view text)
    {
        const auto isAny = [](char character, std::string_view set) {
            return set.find(character) != std::string_view::npos;
        };
        for (int number = 1; !text.empty(); ++number) {
            const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
            const std::size_t brace = line.find('{');
            const bool isBraced = brace != std::string_view::npos && brace > 0 && brace + 1 < line.size()
                && isAny(line[brace - 1], " \t,") && isAny(line[brace + 1], "}'\"");
            if (isBraced)
                braces[number] = line.substr(brace);
            plain.append(line.substr(0, isBraced ? brace - 1 : line.size())) += '\n';
            text.remove_prefix(std::min(text.size(), line.size() + (text.substr(line.size(), 2) == "\r\n" ? 2 : 1)));
        }
    }

    void describeEdge(int line, GraphBuilder &graph) const
    {
        static const QRegularExpression field(
            R"re(['"]([^'"]++)['"]:\s*+(?:np\.\w++\()?('[^']*+'|"[^"]*+"|[^,)}]++))re");
        if (const auto found = braces.find(line); found != braces.end())
            for (const QRegularExpressionMatch &match : field.globalMatch(QString::fromUtf8(found->second)))
                graph.describeEdge(match.captured(1).toStdString(),
                                   match.captured(2).remove('\'').remove('"').toStdString());
    }

    std::string plain;
    std::map<int, std::string_view> braces; ///< By line.
};

/// SNAP's "Directed graph", KONECT's "asym", and the like.
Direction directionIn(std::span<const std::string_view> comments)
{
    for (const std::string_view comment : comments) {
        // The word must be what the comment is about. Films are directed too.
        const QString lead = R"((^(this is )?(an? )?((un)?weighted,? )?|(type|graph|network|edges?)( is| are)?\W+))";
        if (matches(R"(^(sym|bip)\b|\bdirected\s*[:=]\s*(no|false|0)\b|)" + lead + R"((un|non-?|not |bi-?)directed\b)",
                    comment))
            return Direction::Undirected;
        if (matches(R"(^asym\b|\bdirected\s*[:=]\s*(yes|true|1)\b|)" + lead + R"((directed\b(?! by)|digraph\b))",
                    comment))
            return Direction::Directed;
    }
    return Direction::Automatic;
}

/// Gephi's column "Type", or a column "directed".
Direction directionOf(std::string_view title, std::string_view text)
{
    if (text.size() > 10 || (title.size() != 4 && title.size() != 8) || !matches("^(type|directed)$", title))
        return Direction::Automatic;
    const bool isQuestion = title.size() == 8;
    return matches(isQuestion ? "^(true|yes|1)$" : "^directed$", text)           ? Direction::Directed
        : matches(isQuestion ? "^(false|no|0)$" : "^(undirected|mutual)$", text) ? Direction::Undirected
                                                                                 : Direction::Automatic;
}

/// pandas writes a shifted column of whole numbers with decimals. Gives the targets the sources' spellings.
std::map<std::string, std::string> respelledTargets(std::span<const CellRow> body, const EdgeColumns &columns)
{
    std::array<std::unordered_set<std::string_view>, 2> seen;
    for (const CellRow &row : body) {
        for (const int end : {0, 1}) {
            const Cell cell = row.at(end == 0 ? columns.from : columns.to);
            if (cell.kind == Cell::Kind::Text)
                return {};
            if (cell.kind == Cell::Kind::Number)
                seen.at(end).insert(cell.raw);
        }
    }
    const std::vector<std::string> sources(seen[0].begin(), seen[0].end());
    const std::vector<std::string> targets(seen[1].begin(), seen[1].end());
    const std::vector<int> places = placesAmong(targets, sources);
    std::map<std::string, std::string> respelled;
    for (std::size_t k = 0; k < targets.size(); ++k)
        if (const std::string name = places[k] >= 0 ? sources[places[k]] : spelledLike(sources, targets[k]);
            name != targets[k])
            respelled[targets[k]] = name;
    return respelled;
}

/// The titles of a panel's first two columns differ in kind, where those of an edge's ends do not.
bool areTitledAsRecords(const EdgeColumns &columns)
{
    const auto isOfRecords = [](Role role) { return role == Role::Id || role == Role::Time || role == Role::State; };
    const Role first = roleOf(columns.titles[columns.from]);
    const Role second = roleOf(columns.titles[columns.to]);
    return (first != second && (isOfRecords(first) || isOfRecords(second))) || isWeight(second) || first == Role::Time
        || (columns.titles.size() > columns.to + 1 && roleOf(columns.titles.back()) == Role::State
            && columns.titles.back() != "x" && first != Role::State);
}

bool takesObservations(const EdgeColumns &columns, std::span<const CellRow> body, const ReadOptions &options)
{
    if (!options.columns.empty())
        return true;
    const auto place = static_cast<std::size_t>(placeOfTitle(columns.titles, options.column));
    if (options.column.empty() || place >= columns.titles.size() || body.empty())
        return false;
    return place == columns.from || place == columns.to || body.front().at(place).kind != Cell::Kind::Number;
}

/// Judged by its cells alone.
EdgeLikeness likenessOfCells(const EdgeColumns &columns, std::span<const CellRow> body, bool saysGraph)
{
    const std::size_t width = body.front().filledWidth();
    if (width <= columns.to || width > columns.to + (saysGraph ? 3 : 2))
        return EdgeLikeness::None;
    std::set<std::pair<std::string_view, std::string_view>> edges;
    for (const CellRow &row : body) {
        if (row.filledWidth() != width
            || (width > columns.to + 1 && row.cells[columns.to + 1].kind != Cell::Kind::Number))
            return EdgeLikeness::None;
        for (const Cell &end : {row.cells[columns.from], row.cells[columns.to]})
            if (end.kind != Cell::Kind::Text && (end.kind != Cell::Kind::Number || !isWholeNumber(end.number)))
                return EdgeLikeness::None;
        edges.emplace(row.cells[columns.from].raw, row.cells[columns.to].raw);
    }
    const bool hasWords = body.front().cells[columns.to].kind == Cell::Kind::Text;
    const bool hasRowNames = body.front().cells[columns.from].kind == Cell::Kind::Text;
    if (saysGraph && (hasWords || (body.size() != width && !hasRowNames)))
        return EdgeLikeness::Certain;
    // Two unrelated columns, such as a date and an observation, share no value.
    const bool areRelated = width > columns.to + 1 || shareValues(body, columns.from, columns.to);
    const bool isIndexed = body.size() > 4 && columns.from == 0 && columns.hasHeader && isRowNumbering(body, 0);
    return areRelated && !isIndexed && (hasWords || (edges.size() == body.size() && body.size() > 3))
        ? EdgeLikeness::Possible
        : EdgeLikeness::None;
}

class EdgeListReader {
public:
    EdgeListReader(const Source &source, std::string_view text, const ReadOptions &options)
        : m_options(options), m_graph(source.name()), m_braced(text.find('{') == std::string_view::npos ? "" : text),
          m_text(m_braced.braces.empty() ? text : m_braced.plain),
          m_separator(source.separator() != 0 ? source.separator() : separatorOf(m_text)),
          m_rows(splitDelimited(m_text, source.name(), m_separator, &m_graph.list().notices)),
          m_comments(leadingComments(m_text)),
          m_columns(m_rows.empty() ? EdgeColumns() : findEdgeColumns(m_rows, m_comments, options))
    {
    }

    EntryList read() &&
    {
        EntryList &start = m_graph.list();
        if (m_columns.firstRow >= m_rows.size())
            start.refuse(0, "it lists no edges");
        if (m_options.from.empty() != m_options.to.empty())
            start.refuse(0, "an edge needs a column for each of its two ends");
        if (!m_options.from.empty() && !m_columns.areNamed)
            start.refuse(0,
                         concat("two of its columns must be named ", inQuotes(m_options.from), " and ",
                                inQuotes(m_options.to), ", but they are ", someOf(m_columns.titles)));
        m_selection.setNotation(m_separator, m_options.missing);
        m_selection.applyTo(m_rows, m_columns.firstRow, start.notices);
        skipSizes();
        const Direction declared =
            m_options.direction == Direction::Automatic ? directionIn(m_comments) : Direction::Automatic;
        addEdges(declared);
        noteAssumptions();
        const bool hasTitles = m_columns.hasHeader || m_columns.areNamed;
        EntryList list = readGraph(std::move(m_graph).finish({.isList = true,
                                                              .needsEveryWeight = hasTitles && m_braced.braces.empty(),
                                                              .saysDirected = m_columns.sayDirected,
                                                              .separator = m_separator}),
                                   m_options);
        list.roles[m_columns.titles[m_columns.from]] = Role::Source;
        list.roles[m_columns.titles[m_columns.to]] = Role::Target;
        if (!m_options.forCost && std::ranges::all_of(list.rowNames, [](const std::string &name) {
                return parseDecimal(name).has_value();
            }))
            sortStates(list);
        return list;
    }

private:
    /// Many lists begin with how many vertices and edges follow.
    void skipSizes()
    {
        const auto body = std::span(m_rows).subspan(m_columns.firstRow + 1);
        const CellRow &top = m_rows[m_columns.firstRow];
        const std::size_t width = top.filledWidth();
        if (m_options.header || m_columns.hasHeader || body.size() < 2 || width < 2 || width > 3
            || top.count(Cell::Kind::Number) != static_cast<std::ptrdiff_t>(width)
            || top.cells[width - 1].number != static_cast<double>(body.size())
            || (width == 3 && top.cells[0].raw != top.cells[1].raw))
            return;
        std::set<std::string_view> vertices;
        for (const CellRow &row : body)
            vertices.insert({row.at(0).raw, row.at(1).raw});
        if (top.cells[0].number != static_cast<double>(vertices.size()))
            return;
        if (vertices.contains(top.cells[0].raw) && vertices.contains(top.cells[1].raw)
            && width == body.front().filledWidth())
            throw AmbiguousInput(concat(m_graph.list().placeOf(top.line),
                                        ": this could be an edge, or the numbers of vertices and edges."),
                                 {remedyWith(m_options, "header", "yes", "if it gives the sizes"),
                                  remedyWith(m_options, "header", "no", "if it is an edge")});
        m_graph.list().addNotice(
            Notice::Kind::Assumed,
            concat("line ", top.line,
                   " was read as the numbers of vertices and edges. With --header no, it is an edge."));
        m_rows.erase(m_rows.begin() + static_cast<std::ptrdiff_t>(m_columns.firstRow));
    }

    void addEdges(Direction declared)
    {
        const auto body = std::span(m_rows).subspan(m_columns.firstRow);
        const auto respelled = respelledTargets(body, m_columns);
        std::set<std::pair<std::string_view, std::string_view>> seen;
        m_hasRepeats =
            std::ranges::any_of(body.first(std::min<std::size_t>(body.size(), 1000)), [&](const CellRow &row) {
                return row.cells.size() > std::max(m_columns.from, m_columns.to)
                    && !seen.emplace(row.cells[m_columns.from].raw, row.cells[m_columns.to].raw).second;
            });
        const bool hasTitles = m_columns.hasHeader || m_columns.areNamed;
        const std::size_t widest = hasTitles ? m_columns.titles.size()
            : declared == Direction::Automatic && m_options.column.empty() && !m_options.unweighted ? 3
                                                                                                    : 4;
        m_columns.titles.resize(std::max(m_columns.titles.size(), widest), concat(widest));
        for (const CellRow &row : body) {
            if (row.filledWidth() > widest)
                m_graph.list().refuse(
                    row.line,
                    hasTitles ? concat("the row has ", row.filledWidth(), " fields, but the header has ", widest)
                              : concat("an edge is two names and perhaps a weight, but the line has ",
                                       row.filledWidth(), " fields"));
            if (row.cells.size() <= std::max(m_columns.from, m_columns.to))
                m_graph.list().refuse(row.line, "expected the two ends of an edge, and perhaps its weight");
            const std::string from = row.cells[m_columns.from].text();
            const std::string to = row.cells[m_columns.to].text();
            if ((from.empty() || to.empty()) && isWeight(m_lastRole) && row.filledWidth() > 2)
                m_graph.list().refuse(row.line, "expected the two ends of an edge, and perhaps its weight");
            if (isUnknown(from, row) || isUnknown(to, row)) {
                ++m_withoutEnd;
                continue;
            }
            const int first = m_graph.vertex(from);
            addEdge(row, first, m_graph.vertex(respelled.contains(to) ? respelled.at(to) : to), declared);
        }
    }

    /// The last row of a log has no next state. A state may really be called NA, and then its edges have numbers, or
    /// none recurs.
    bool isUnknown(const std::string &end, const CellRow &row) const
    {
        const bool isLog = (row.cells.size() < 3 || !isWeight(m_lastRole)) && (end != "NA" || m_hasRepeats);
        return end.empty() || (isLog && isMissingWord(end))
            || (!m_options.missing.empty() && isMissingCode(end, m_options));
    }

    void addEdge(const CellRow &row, int from, int to, Direction direction)
    {
        const std::size_t width = std::min(row.cells.size(), m_columns.titles.size());
        std::size_t typeColumn = width;
        for (std::size_t k = 0; k < width; ++k) {
            if (const Direction own = directionOf(m_columns.titles[k], row.cells[k].raw); own != Direction::Automatic) {
                direction = own;
                typeColumn = k;
            }
        }
        m_graph.addEdge(from, to, direction, row.line);
        for (std::size_t k = 0; k < width; ++k) {
            const bool isRowName = k == 0 && m_columns.from > 0 && m_columns.to > 0
                && (m_columns.titles[0].empty() || !m_columns.areNamed);
            if (k != m_columns.from && k != m_columns.to && k != typeColumn && !isRowName
                && !m_selection.uses(static_cast<int>(k)))
                m_graph.describeEdge(m_columns.titles[k], std::string(row.cells[k].raw));
        }
        m_braced.describeEdge(row.line, m_graph);
    }

    void noteAssumptions()
    {
        EntryList &list = m_graph.list();
        if (const std::size_t titles = m_columns.firstRow - (m_columns.hasHeader ? 1 : 0); titles > 0)
            list.addNotice(Notice::Kind::Ignored,
                           concat("skipped ", counted(static_cast<long long>(titles), "line"), " as a title."));
        if (m_withoutEnd > 0)
            list.addNotice(Notice::Kind::Ignored,
                           concat("left out ", counted(m_withoutEnd, "row"), " in which an end is missing."));
        if (!m_columns.areNamed && !m_options.forCost)
            list.addNotice(Notice::Kind::Assumed, "it was read as a list of edges.");
        if (m_columns.isHeaderGuessed)
            list.addNotice(
                Notice::Kind::Assumed,
                concat(inQuotes(m_columns.titles[0]), " and ", inQuotes(m_columns.titles[1]),
                       " occur only in the first line, which was read as a header. With --header no, it is an edge."));
    }

    const ReadOptions &m_options;
    GraphBuilder m_graph;
    BracedText m_braced;
    std::string_view m_text;
    char m_separator;
    std::vector<CellRow> m_rows;
    std::vector<std::string_view> m_comments;
    EdgeColumns m_columns;
    Role m_lastRole = m_columns.titles.empty() ? Role::None
        : m_columns.hasHeader                  ? roleOf(m_columns.titles.back())
                                               : Role::Weight;
    RowSelection m_selection{m_options.rows, m_columns.titles, m_graph.list().source};
    bool m_hasRepeats = false;
    long long m_withoutEnd = 0;
};

} // namespace

EdgeLikeness edgeLikenessOf(const Source &source, std::string_view start, const ReadOptions &options)
{
    const std::string extension = source.extension();
    if (options.as == ReadAs::Edges || !(options.from + options.to).empty() || extension == "edges"
        || extension == "edgelist" || extension == "el"
        || (start.find('{') != std::string_view::npos && !BracedText(start).braces.empty()))
        return EdgeLikeness::Certain;
    const std::vector<CellRow> rows = firstRowsOf(start, source.separator());
    if (rows.size() < 2)
        return EdgeLikeness::None;
    const std::vector<std::string_view> comments = leadingComments(start);
    const EdgeColumns columns = findEdgeColumns(rows, comments, options);
    const auto body = std::span(rows).subspan(std::min(columns.firstRow, rows.size()));
    if (columns.areNamed)
        return takesObservations(columns, body, options) ? EdgeLikeness::None : EdgeLikeness::Certain;
    if (body.empty() || columns.titles.size() <= columns.to
        || (columns.hasHeader && !columns.isHeaderGuessed && areTitledAsRecords(columns)))
        return EdgeLikeness::None;
    if (!comments.empty() && matches(R"(^(a?sym|bip) \w+\s*$)", comments.front())) // KONECT's banner
        return EdgeLikeness::Certain;
    return likenessOfCells(columns, body, directionIn(comments) != Direction::Automatic);
}

EntryList readEdgeList(const Source &source, std::string_view text, const ReadOptions &options)
{
    return EdgeListReader(source, text, options).read();
}

} // namespace lockstep
