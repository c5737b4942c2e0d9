#include "core/io/formats/EdgeColumns.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Vocabulary.h"

#include <algorithm>
#include <set>

namespace lockstep {
namespace {

bool occursIn(std::span<const CellRow> rows, std::string_view text)
{
    return std::ranges::any_of(rows, [text](const CellRow &row) { return row.has(text); });
}

std::optional<std::size_t> placeOfEnd(const std::vector<std::string> &titles, Role role)
{
    std::optional<std::size_t> found;
    for (std::size_t k = 0; k < titles.size(); ++k)
        if (roleOf(titles[k]) == role
            && (!found || (isFirmEnd(titles[k]) && !isFirmEnd(titles[*found])) || meansPresent(titles[*found])))
            found = k;
    return found;
}

/// "n12" and "n7" have one pattern, and so have "a" and "b".
std::string patternOf(std::string_view name)
{
    return name.size() == 1 ? "?" : std::string(name.substr(0, name.find_last_not_of("0123456789") + 1));
}

/// "V1" and "V2", or "state_t" and "state_t1", with no other column.
bool areNumberedPair(const std::vector<std::string> &titles)
{
    return titles.size() == 2 && titles[0].size() > 1 && !patternOf(titles[0]).empty()
        && patternOf(titles[0]) == patternOf(titles[1]) && titles[0] < titles[1];
}

/// "state" beside "next_state", or "current" beside "previous".
std::optional<std::size_t> placeOfPartner(const std::vector<std::string> &titles, std::size_t end)
{
    for (std::size_t k = 0; k < titles.size(); ++k)
        if (k != end && titles[k].size() > 2 && titles[end].find(titles[k]) != std::string::npos)
            return k;
    for (std::size_t k = 0; k < titles.size(); ++k)
        if (roleOf(titles[k]) == Role::State || (k != end && meansPresent(titles[k])))
            return k;
    return std::nullopt;
}

/// Words such as "start" and "end" are also states of a matrix, vertices, and the times of a spell.
bool areEndsInFact(const std::vector<std::string> &titles, std::span<const CellRow> body, std::size_t from,
                   std::size_t to)
{
    const auto isName = [](const Cell &cell) { return !looksLikeDate(cell.raw) && isWholeNumber(cell.number); };
    const bool areWords = !body.empty() && body.front().at(from).kind == Cell::Kind::Text;
    for (std::size_t k = 0; k < titles.size() && !areWords; ++k)
        if (k != from && k != to && roleOf(titles[k]) == Role::State)
            return false;
    const auto sample = body.first(std::min<std::size_t>(body.size(), 200));
    return (areWords || body.size() > titles.size()) && (shareValues(body, from, to) || titles.size() <= 3)
        && !occursIn(sample, titles[from]) && !occursIn(sample, titles[to])
        && std::ranges::all_of(sample, [&](const CellRow &row) { return isName(row.at(from)) && isName(row.at(to)); });
}

bool nameEnds(EdgeColumns &columns, std::span<const CellRow> body, const ReadOptions &options)
{
    const std::vector<std::string> &titles = columns.titles;
    const auto placeOf = [&](const std::string &title) {
        const int place = placeOfTitle(titles, title);
        return place < 0 ? std::nullopt : std::optional<std::size_t>(place);
    };
    const bool areGiven = !options.from.empty();
    auto from = areGiven ? placeOf(options.from) : placeOfEnd(titles, Role::Source);
    auto to = areGiven ? placeOf(options.to) : placeOfEnd(titles, Role::Target);
    if (!areGiven && from.has_value() != to.has_value())
        (from ? to : from) = placeOfPartner(titles, from ? *from : *to);
    // Over words, such titles could be vertices too, and are judged as any others are.
    const bool isPair = !areGiven && !from && areNumberedPair(titles) && !body.empty()
        && body.front().at(0).kind == Cell::Kind::Number && shareValues(body, 0, 1);
    if (isPair) {
        from = 0;
        to = 1;
    }
    if (!from || !to || from == to)
        return false;
    const bool areFirm = isFirmEnd(titles[*from]) && isFirmEnd(titles[*to]);
    if (!areGiven && !areFirm && !areEndsInFact(titles, body, *from, *to))
        return false;
    columns.from = *from;
    columns.to = *to;
    columns.areNamed = true;
    columns.sayDirected = areGiven || (!isPair && saysDirection(titles[*from]));
    return true;
}

/// A title with a separator in it looks like an edge, until a line below it names the ends.
std::size_t titlesAboveHeader(std::span<const CellRow> rows, const ReadOptions &options)
{
    constexpr std::size_t MostTitles = 3;
    for (std::size_t k = 0; k <= MostTitles && k + 2 < rows.size(); ++k) {
        if (rows[k].count(Cell::Kind::Number) > 0)
            break;
        EdgeColumns trial{.titles = rows[k].texts()};
        if (nameEnds(trial, rows.subspan(k + 1), options)
            && (k == 0 || !occursIn(rows.first(k), trial.titles[trial.from])))
            return k;
    }
    return 0;
}

/// Two names that occur nowhere else would be a graph apart, and are more likely titles if they look unlike the rest.
bool isLoneEdge(const CellRow &top, std::span<const CellRow> body)
{
    if (body.size() < 3 || occursIn(body, top.cells[0].raw) || occursIn(body, top.cells[1].raw))
        return false;
    std::set<std::string_view> vertices;
    for (const CellRow &row : body) {
        for (const std::size_t end : {0U, 1U}) {
            const Cell cell = row.at(end);
            if (patternOf(cell.raw) == patternOf(top.cells[end].raw) && !matches("^[uvijxy]$", top.cells[end].raw))
                return false;
            vertices.insert(cell.raw);
        }
    }
    return vertices.size() <= body.size() + 1 && top.cells[0].raw != top.cells[1].raw;
}

bool isTitleOverNumbers(const CellRow &top, std::span<const CellRow> body, std::size_t width)
{
    if (body.empty() || width == 0 || top.cells[top.filledWidth() - 1].kind != Cell::Kind::Text
        || body.front().cells[width - 1].kind != Cell::Kind::Number)
        return false;
    return width > 2 || (top.cells[0].kind == Cell::Kind::Text && std::ranges::all_of(body, [](const CellRow &row) {
                             return row.cells[0].kind == Cell::Kind::Number;
                         }));
}

} // namespace

bool isRowNumbering(std::span<const CellRow> rows, std::size_t column)
{
    for (std::size_t k = 0; k < rows.size(); ++k)
        if (const Cell cell = rows[k].at(column);
            cell.kind != Cell::Kind::Number || cell.number != rows[0].at(column).number + static_cast<double>(k))
            return false;
    return true;
}

bool shareValues(std::span<const CellRow> rows, std::size_t first, std::size_t second)
{
    const auto keyOf = [](const Cell &cell) {
        return cell.kind == Cell::Kind::Number ? formatExact(cell.number) : std::string(cell.raw);
    };
    std::set<std::string> values;
    for (const CellRow &row : rows)
        values.insert(keyOf(row.at(first)));
    values.erase("");
    return std::ranges::any_of(rows, [&](const CellRow &row) { return values.contains(keyOf(row.at(second))); });
}

EdgeColumns findEdgeColumns(std::span<const CellRow> rows, std::span<const std::string_view> comments,
                            const ReadOptions &options)
{
    EdgeColumns columns;
    while (columns.firstRow + 1 < rows.size() && rows[columns.firstRow].filledWidth() < 2)
        ++columns.firstRow; // a title
    if (options.header != false)
        columns.firstRow += titlesAboveHeader(rows.subspan(columns.firstRow), options);
    const CellRow &top = rows[columns.firstRow];
    const auto body = rows.subspan(columns.firstRow + 1);
    const std::size_t width = (body.empty() ? top : body.front()).filledWidth();
    columns.titles = top.texts();
    columns.titles.resize(top.filledWidth());
    if (width == top.filledWidth() + 1) // R leaves out the row names' title
        columns.titles.emplace(columns.titles.begin());
    columns.hasHeader = options.header != false && width <= columns.titles.size() && nameEnds(columns, body, options);
    if (!columns.hasHeader) {
        columns.from = width == 4 && !body.empty() && isRowNumbering(body, 0) ? 1 : 0;
        columns.to = columns.from + 1;
        columns.isHeaderGuessed = !options.header && top.filledWidth() == 2 && width == 2
            && !isTitleOverNumbers(top, body, width) && isLoneEdge(top, body);
        columns.hasHeader = options.header.value_or(columns.isHeaderGuessed || isTitleOverNumbers(top, body, width));
    }
    if (columns.hasHeader) {
        ++columns.firstRow;
        return columns;
    }
    const auto all = rows.subspan(columns.firstRow);
    const bool isSquareOfNumbers = all.size() == top.filledWidth() && top.cells.front().kind == Cell::Kind::Number;
    if (!comments.empty() && options.header != false && !isSquareOfNumbers) {
        for (const char separator : {'\t', ',', ' '}) {
            const std::vector<CellRow> cut = firstRowsOf(comments.back(), separator);
            columns.titles = cut.empty() ? std::vector<std::string>() : cut.front().texts();
            if (columns.titles.size() == top.filledWidth() && nameEnds(columns, all, options))
                return columns;
        }
    }
    columns.titles = defaultStateNames(static_cast<int>(std::max({width, top.filledWidth(), std::size_t{3}})), 1);
    if (!options.from.empty())
        nameEnds(columns, all, options);
    return columns;
}

} // namespace lockstep
