#include "core/io/content/Records.h"

#include "core/chain/Chain.h"
#include "core/chain/Names.h"
#include "core/io/content/RowSelection.h"
#include "core/io/text/Comments.h"
#include "core/io/text/FieldScanner.h"
#include "core/io/text/TextFile.h"
#include "core/io/text/Vocabulary.h"

#include <QStringList>

#include <algorithm>
#include <map>
#include <set>

namespace lockstep {
namespace {

/// The title that most surely is in the header, if the options name any.
std::string soughtTitle(const ReadOptions &options)
{
    for (const std::string &title : {options.column, options.columns.substr(0, options.columns.find_first_of(":,")),
                                     options.id, options.time, RowSelection::titleIn(options.rows)})
        if (!title.empty())
            return title;
    return {};
}

/// Words over numbers or dates, words that are the usual titles, or words that never recur above others that do.
bool looksLikeHeader(const CellRow &top, std::span<const CellRow> body)
{
    std::set<std::string_view> values;
    std::size_t cells = 0;
    for (const CellRow &row : body) {
        for (const Cell &cell : row.cells)
            values.insert(cell.raw);
        cells += row.cells.size();
    }
    const auto isLone = [&](const Cell &cell) { return cell.raw.empty() || !values.contains(cell.raw); };
    const bool hasIndex = top.cells.front().raw.empty() && body.size() > 1
        && body[0].cells.front().kind == Cell::Kind::Number
        && body[1].cells.front().number == body[0].cells.front().number + 1 && body[0].cells.front().number == 0;
    if (hasIndex) // as pandas writes one
        return true;
    const auto isValue = [](const Cell &cell) { return cell.kind == Cell::Kind::Number || looksLikeDate(cell.raw); };
    for (std::size_t k = 0; k < top.cells.size() && !body.empty(); ++k) {
        const Cell &cell = top.cells[k];
        if (cell.kind == Cell::Kind::Text && isLone(cell) && !isValue(cell) && k < body.front().cells.size()
            && (isValue(body.front().cells[k])
                || (roleOf(cell.raw) != Role::None && roleOf(cell.raw) != roleOf(body.front().cells[k].raw))))
            return true;
    }
    const std::vector<std::string> titles = top.texts();
    const bool areDistinct = std::set(titles.begin(), titles.end()).size() == titles.size();
    const bool isOverWords = !body.empty() && body.front().cells.back().kind == Cell::Kind::Text;
    // Years over words, and the ids of a first column, never recur either.
    return areDistinct && values.size() < cells
        && (isOverWords || top.cells.size() > 3 || top.cells.back().kind == Cell::Kind::Text)
        && std::ranges::all_of(top.cells, isLone);
}

std::size_t commonWidth(std::span<const CellRow> rows)
{
    std::map<std::size_t, int> rowsOfWidth;
    for (const CellRow &row : rows)
        ++rowsOfWidth[row.cells.size()];
    return std::max_element(rowsOfWidth.rbegin(), rowsOfWidth.rend(),
                            [](const auto &a, const auto &b) { return a.second < b.second; })
        ->first;
}

void takeHeader(RecordLayout &layout, std::vector<std::string> titles, std::span<const CellRow> body)
{
    layout.hasHeader = true;
    layout.titles = std::move(titles);
    // R leaves out the row names' title.
    if (!body.empty()
        && std::ranges::all_of(body, [&](const CellRow &row) { return row.cells.size() == layout.titles.size() + 1; }))
        layout.titles.emplace(layout.titles.begin());
}

/// Returns how many of the rows are not data, if the title is there. NumPy writes its header as a comment.
std::optional<std::size_t> findTitle(RecordLayout &layout, const std::string &title, std::string_view start,
                                     const std::vector<CellRow> &rows)
{
    constexpr std::size_t MostTitleLines = 30;
    // A number is in the header only if it is in the first line. Lower down it is a value.
    const std::size_t reach = std::min(rows.size(), parseDecimal(title) ? 1 : MostTitleLines);
    if (const std::size_t k = rowWithTitle(std::span(rows).first(reach), title);
        k < reach && (!parseDecimal(title) || looksLikeHeader(rows[0], std::span(rows).subspan(1)))) {
        takeHeader(layout, rows[k].texts(), std::span(rows).subspan(k + 1));
        return k + 1;
    }
    for (const std::string_view comment : leadingComments(start)) {
        const std::vector<CellRow> cut = firstRowsOf(comment, layout.separator);
        if (!cut.empty() && !rows.empty() && cut[0].cells.size() == rows[0].cells.size()
            && hasTitle(cut[0].texts(), title)) {
            takeHeader(layout, cut[0].texts(), rows);
            return 0;
        }
    }
    return std::nullopt;
}

std::size_t guessHeader(RecordLayout &layout, const std::vector<CellRow> &rows, std::optional<bool> hasHeader)
{
    std::size_t first = 0;
    const std::size_t width = commonWidth(rows);
    while (hasHeader != false && width > 2 && first + 1 < rows.size() && rows[first].filledWidth() == 1)
        ++first;
    const auto body = std::span(rows).subspan(first + 1);
    if (hasHeader.value_or(looksLikeHeader(rows[first], body))) {
        takeHeader(layout, rows[first].texts(), body);
        return first + 1;
    }
    const auto widest = std::ranges::max_element(rows, {}, [](const CellRow &row) { return row.cells.size(); });
    layout.titles = defaultStateNames(static_cast<int>(widest->cells.size()), 1);
    return 0;
}

/// As a name: in UTF-8, with its accents composed.
std::string plainField(std::string_view field)
{
    const bool isPlain =
        std::ranges::all_of(field, [](unsigned char c) { return c < 128 && c > 0 && c != '"' && c != '\''; });
    return isPlain ? std::string(field) : Cell{decodeText(std::string(field), "An observation")}.text();
}

} // namespace

int RecordLayout::find(const std::string &name) const
{
    if (hasTitle(titles, name))
        return placeOfTitle(titles, name);
    const double number =
        name.find_first_not_of("0123456789") == std::string::npos ? parseDecimal(name).value_or(0) : 0;
    return number <= static_cast<double>(titles.size()) ? static_cast<int>(number) - 1 : -1;
}

int RecordLayout::require(const std::string &name) const
{
    if (!name.empty() && find(name) < 0)
        throw InputError(concat(source, ": exactly one column must be named ", inQuotes(name), ", but ",
                                hasHeader ? "" : "it seems to have no header, so ", "the columns are ", someOf(titles),
                                "."));
    return name.empty() ? -1 : find(name);
}

std::vector<int> RecordLayout::requireColumns(const std::string &list) const
{
    const auto isRange = [this](const std::string &text) {
        const std::size_t mark = text.find(':');
        return mark != std::string::npos && find(text.substr(0, mark)) >= 0 && find(text.substr(mark + 1)) >= 0;
    };
    // A title may have a comma of its own.
    const QStringList parts =
        isRange(list) ? QStringList{QString::fromStdString(list)} : QString::fromStdString(list).split(',');
    std::vector<int> columns;
    for (const QString &part : parts) {
        const std::string text = part.trimmed().toStdString();
        const bool isOne = parts.size() > 1 && !text.empty() && (find(text) >= 0 || !part.contains(':'));
        const auto [first, last] = isOne ? std::pair(require(text), require(text)) : requireRange(text);
        for (int column = first; column <= last; ++column) {
            if (std::ranges::count(columns, column) > 0)
                throw InputError(
                    concat(source, ": ", inQuotes(list), " has the column ", inQuotes(titles[column]), " twice."));
            columns.push_back(column);
        }
    }
    return columns;
}

std::pair<int, int> RecordLayout::requireRange(const std::string &range) const
{
    std::size_t mark = range.find(':');
    for (std::size_t other = mark; other != std::string::npos; other = range.find(':', other + 1))
        mark = std::ranges::count(titles, range.substr(0, other)) > 0 ? other : mark; // a title may be a time of day
    if (mark == std::string::npos)
        throw InputError(
            concat(source, ": the columns are given as FIRST:LAST or A,B,C, not as ", inQuotes(range), "."));
    const int first = std::max(require(range.substr(0, mark)), 0);
    const int last = mark + 1 == range.size() ? static_cast<int>(titles.size()) - 1 : require(range.substr(mark + 1));
    if (last <= first)
        throw InputError(
            concat(source, ": in ", inQuotes(range), ", the last column must stand to the right of the first."));
    return {first, last};
}

RecordLayout findRecords(const Source &source, const ReadOptions &options)
{
    const std::string start = source.firstText();
    const std::string title = options.header == false ? "" : soughtTitle(options);
    const char likeliest = source.separator() != 0 ? source.separator() : separatorOf(start);
    RecordLayout layout;
    layout.source = source.name();
    std::vector<CellRow> rows;
    std::optional<std::size_t> first;
    for (const char separator : {likeliest, ',', '\t', ';', '|'}) {
        if (!first && !title.empty() && (separator == likeliest || source.separator() == 0)) {
            rows = firstRowsOf(start, layout.separator = separator);
            first = findTitle(layout, title, start, rows);
        }
    }
    if (!first)
        rows = firstRowsOf(start, layout.separator = likeliest);
    if (rows.empty())
        throw InputError(source.name() + ": the file is empty.");
    if (!first)
        first = guessHeader(layout, rows, options.header);
    // In a single column, a space is part of an observation.
    if (layout.separator == ' ' && *first > 0 && rows[*first - 1].cells.size() == 1) {
        layout.titles = rows[*first - 1].texts();
        rows = firstRowsOf(start, layout.separator = '\t');
    }
    layout.titleLines = std::max(static_cast<int>(*first) - 1, 0);
    layout.firstLine = *first == 0 ? rows.front().line : rows[*first - 1].line + 1;
    for (const CellRow &row : std::span(rows).subspan(std::min(*first, rows.size())))
        layout.sample.emplace_back(row.texts()).resize(layout.titles.size());
    return layout;
}

long long forEachRecord(const Source &source, const RecordLayout &layout, const ReadOptions &options,
                        const RecordVisitor &visitor, Notices &notices)
{
    const std::string start = source.firstText();
    const int width = static_cast<int>(layout.titles.size());
    const Dialect dialect{layout.separator == ' ' ? " \t" : std::string(1, layout.separator), layout.separator != ' ',
                          "", [&](std::string_view line) { return isMarkedRow(line, start, layout.separator, width); }};
    RowSelection selection(options.rows, layout.titles, source.name());
    selection.setNotation(layout.separator, options.missing);
    Record fields(width);
    int filled = 0;
    long long headers = 0;
    const auto onField = [&](std::string_view text, int index) {
        if (index < width)
            fields[index] = text;
        filled = text.empty() ? filled : index + 1;
    };
    const auto onLineEnd = [&](int count, int line) {
        const int used = std::exchange(filled, 0);
        if (line < layout.firstLine || (used == 0 && count <= 1 && width > 1))
            return;
        if (used > width || (count < width && count > 0 && !visitor.allowsShortRows))
            throw InputError(concat(source.name(), ", line ", line, ": the row has ", counted(count, "field"),
                                    ", but the ", layout.hasHeader ? "header has " : "first rows have ", width, "."));
        std::fill(fields.begin() + std::min(count, width), fields.end(), "");
        const bool isHeader = layout.hasHeader && width > 1 && fields == layout.titles;
        headers += isHeader ? 1 : 0;
        if (isHeader || count == 0) {
            visitor.onBreak();
            return;
        }
        const bool isTaken = selection.takes([&fields](int column) { return plainField(fields[column]); });
        if (visitor.onChoice)
            visitor.onChoice(fields, isTaken);
        if (isTaken)
            visitor.onRow(fields, line);
    };
    FieldScanner scanner(dialect, onField, onLineEnd);
    scanner.scan(source, options.stop);
    selection.finish(notices);
    if (scanner.comments() > 0)
        notices.push_back(noticeOfComments(source.name(), scanner.comments(), scanner.firstCommentLine()));
    if (headers + layout.titleLines > 0)
        notices.push_back(Notice::ofFile(source.name(), Notice::Kind::Ignored,
                                         concat("skipped ", counted(headers + layout.titleLines, "line"),
                                                headers > 0 ? " as the header again." : " as a title.")));
    return selection.runs();
}

ColumnValues valuesOfColumn(const Source &source, const std::string &title, ReadOptions options, std::size_t most)
{
    options.column = title.empty() ? options.column : title;
    const RecordLayout layout = findRecords(source, options);
    const int column = layout.require(title);
    ColumnValues found;
    std::set<std::string, decltype(&comesBefore)> values(&comesBefore);
    const auto onRow = [&](std::span<const std::string> fields, int) {
        ++found.rows;
        if (column >= 0 && isMissingWord(fields[column]))
            ++found.missing;
        else if (column >= 0 && values.size() <= most)
            values.insert(plainField(fields[column]));
    };
    Notices unused;
    forEachRecord(source, layout, options, {.onRow = onRow, .allowsShortRows = true}, unused);
    found.values.assign(values.begin(), values.end());
    return found;
}

} // namespace lockstep
