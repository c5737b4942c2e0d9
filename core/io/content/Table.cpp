#include "core/io/content/Table.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include "core/io/content/Margins.h"
#include "core/io/content/NameMatching.h"
#include "core/io/content/RowSelection.h"
#include "core/io/content/TableLayout.h"
#include "core/io/content/Triangles.h"
#include "core/io/text/Comments.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Numerals.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Vocabulary.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace lockstep {

namespace {

void requireDistinct(const Table &table, const std::vector<std::string> &names, std::string_view kind, auto lineOf)
{
    std::unordered_set<std::string_view> seen;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i].empty())
            throw InputError(
                concat(table.source, ", line ", lineOf(i), ": ", kind, " ", i + 1, " has no name, though others do."));
        if (!seen.insert(names[i]).second)
            throw InputError(
                concat(table.source, ", line ", lineOf(i), ": two ", kind, "s are named ", inQuotes(names[i]), "."));
    }
}

void requireWidth(const CellRow &row, const TableLayout &layout, const std::string &place)
{
    const auto length =
        std::max<long long>(static_cast<long long>(row.filledWidth()),
                            std::min<long long>(std::ssize(row.cells), layout.firstColumn + layout.columnCount));
    if (length - layout.firstColumn != layout.columnCount) {
        throw InputError(concat(place, ": the row has ",
                                counted(std::max(length - layout.firstColumn, 0LL), "entry", "entries"),
                                ", but the table has ", counted(layout.columnCount, "column"), "."));
    }
}

[[noreturn]] void refuseCell(const Cell &cell, const std::string &place)
{
    throw InputError(concat(
        place, ": ", inQuotes(cell.raw),
        cell.kind == Cell::Kind::Missing ? " is a missing or infinite value. Every entry must be a finite number."
            : looksLikeDate(cell.raw) ? " is a date, not a number. A spreadsheet makes one of a fraction such as 1/2."
                                      : " is not a number."));
}

/// Leaves NaN for what is blank or missing.
void readNumbers(std::span<const CellRow> rows, const TableLayout &layout, char separator, Numerals::Kind kind,
                 Table &table)
{
    Numerals numerals;
    std::string doubtfulPlace;
    for (int i = 0; i < std::ssize(rows); ++i) {
        requireWidth(rows[i], layout, table.placeOf(i));
        for (int j = 0; j < layout.columnCount; ++j) {
            const Cell &cell = rows[i].cells[layout.firstColumn + j];
            if (cell.kind == Cell::Kind::Text)
                refuseCell(cell, table.placeOf(i, j));
            table.hasPercentSigns |= cell.raw.ends_with('%');
            if (cell.kind == Cell::Kind::Number && numerals.see(cell.raw, cell.number))
                doubtfulPlace = table.placeOf(i, j);
        }
    }
    if (!numerals.settle(separator, kind))
        throw InputError(concat(doubtfulPlace, ": ", numerals.doubt(), "."));
    if (!numerals.notice().empty())
        table.addNotice(Notice::Kind::Assumed, numerals.notice());
    table.values = Matrix(static_cast<int>(rows.size()), layout.columnCount);
    for (int i = 0; i < table.values.rows(); ++i)
        for (int j = 0; j < layout.columnCount; ++j) {
            const Cell &cell = rows[i].cells[layout.firstColumn + j];
            table.values(i, j) =
                cell.kind == Cell::Kind::Number ? numerals.valueOf(cell.raw, cell.number) : std::nan("");
        }
}

void fillBlanks(std::span<const CellRow> rows, const TableLayout &layout, double blank, Table &table)
{
    long long blanks = 0;
    for (int i = 0; i < table.values.rows(); ++i) {
        for (int j = 0; j < layout.columnCount; ++j) {
            const Cell &cell = rows[i].cells[layout.firstColumn + j];
            if (cell.kind == Cell::Kind::Missing && !matches("^-inf", cell.raw))
                refuseCell(cell, table.placeOf(i, j));
            blanks += cell.kind == Cell::Kind::Blank ? 1 : 0;
            if (cell.kind != Cell::Kind::Number)
                table.values(i, j) = cell.kind == Cell::Kind::Blank ? blank : -Infinity;
        }
    }
    if (blanks > 0)
        table.addNotice(Notice::Kind::Adjusted, concat(counted(blanks, "blank cell"), " counted as zero."));
}

/// A table of ratings leaves out the row for default. In a block that the user chose, extra columns are such states.
void nameWideBlock(Table &table)
{
    if (!table.rowNames.empty() || table.values.columns() <= table.values.rows())
        return;
    if (table.columnNames.empty())
        table.columnNames = defaultStateNames(table.values.columns());
    table.rowNames.assign(table.columnNames.begin(), table.columnNames.begin() + table.values.rows());
}

/// A column that is left with one value only chose the rows, and is no part of the table.
void selectRows(std::vector<CellRow> &rows, const ExpectedStates &expected, const ReadOptions &options, Table &table)
{
    const std::string title = RowSelection::titleIn(options.rows);
    const auto header = rows.begin() + static_cast<std::ptrdiff_t>(rowWithTitle(rows, title));
    RowSelection selection(options.rows, (header == rows.end() ? rows.front() : *header).texts(), table.source);
    const std::size_t first =
        title.empty() ? findLayout(rows, table.source, expected, options.header).firstRow : header - rows.begin() + 1;
    selection.applyTo(rows, first, table.notices);
    for (CellRow &row : std::span(rows).subspan(title.empty() ? rows.size() : first - 1))
        for (int column = static_cast<int>(row.cells.size()) - 1; column >= 0; --column)
            if (selection.fixes(column))
                row.cells.erase(row.cells.begin() + column);
    std::erase_if(rows, [](const CellRow &row) { return row.filledWidth() == 0; });
}

} // namespace

Table tableOf(Matrix values, std::string_view source)
{
    Table table;
    table.source = source;
    table.values = std::move(values);
    for (int row = 0; row < table.values.rows(); ++row)
        for (int column = 0; column < table.values.columns(); ++column)
            if (!(table.values(row, column) < Infinity))
                throw InputError(table.placeOf(row, column)
                                 + ": the entry is NaN or infinite. Every entry must be a finite number.");
    return table;
}

std::string Table::placeOfWhole() const
{
    return lines.empty() ? source : concat(source, ", lines ", lines.front(), " to ", lines.back());
}

std::string Table::placeOf(int row) const
{
    return lines.empty() ? concat(source, ", row ", row + 1) : concat(source, ", line ", lines[row]);
}

std::string Table::placeOf(int row, int column) const
{
    return concat(placeOf(row), ", column ", firstColumn + column);
}

void Table::addNotice(Notice::Kind kind, std::string text)
{
    notices.push_back(Notice::ofFile(source, kind, std::move(text)));
}

void requireRoomForTable(double rows, double columns, double bytesPerCell, std::string_view source, double memoryLimit)
{
    constexpr double Copies = 2; // the table, and one that is transposed or put in order
    requireMemory(rows * columns * (bytesPerCell + Copies * sizeof(double)),
                  concat(source, ": reading a ", rows, "×", columns, " table"), memoryLimit);
}

Table parseTable(std::string_view text, std::string_view source, const ExpectedStates &expected,
                 const ReadOptions &options, char separator)
{
    Table table;
    table.source = source;
    separator = separator != 0 ? separator : separatorOf(text);
    std::vector<CellRow> rows = splitDelimited(text, source, separator, &table.notices);
    if (!rows.empty() && !options.rows.empty())
        selectRows(rows, expected, options, table);
    if (rows.empty())
        throw InputError(concat(source, ": the file is empty, or holds only comments."));
    if (const int line = takeCaptions(rows); line > 0)
        table.addNotice(Notice::Kind::Ignored, concat("line ", line, ", and any like it, was skipped as a caption."));
    const Banners banners = takeBanners(rows);
    if (const std::vector<std::string> notes = takeColumnsOfWords(rows); !notes.empty())
        table.addNotice(Notice::Kind::Ignored, ignoring("column", notes));
    if (options.forCost)
        padStaircase(rows);
    const TableLayout layout = findLayout(rows, source, expected, options.header);
    const auto body = std::span(rows).subspan(layout.firstRow, layout.rowCount);
    if (std::max(layout.rowCount, layout.columnCount) > Chain::MaxStates + 1)
        throw InputError(concat(source, ": the table is ", layout.rowCount, "×", layout.columnCount, "; the limit is ",
                                Chain::MaxStates, " states."));

    if (layout.rowCount == 1 && rows.size() > 3)
        throw InputError(
            concat(source, ", line ", body.front().line, ": this is the only line that looks like a row of numbers."));

    table.corner = layout.corner;
    table.rowsAre = rowsAre(banners, layout.corner);
    std::vector<std::string> remarks =
        transformed(leadingComments(text), [](std::string_view line) { return std::string(line); });
    for (const CellRow &row : std::span(rows).first(layout.firstRow - (layout.columnNames.empty() ? 0 : 1)))
        remarks.push_back(withCommas(row.texts()));
    if (table.rowsAre == RowsAre::Unsaid && std::ranges::any_of(remarks, saysColumnsAreStarts))
        table.rowsAre = RowsAre::Ends;
    table.firstColumn = layout.firstColumn + 1;
    table.columnNames = layout.columnNames;
    for (const Notice &notice : layout.notices)
        table.addNotice(notice.kind, notice.text);
    for (const CellRow &row : body) {
        table.lines.push_back(row.line);
        if (layout.hasRowNames)
            table.rowNames.push_back(
                std::ssize(row.cells) >= layout.firstColumn ? row.cells[layout.firstColumn - 1].text() : "");
    }
    readNumbers(body, layout, separator, options.forCost ? Numerals::Kind::Any : Numerals::Kind::Weights, table);
    const bool areStates = expected.rows.empty() ? table.rowNames == table.columnNames
                                                 : std::ranges::equal(table.columnNames, expected.columns);
    if (!areStates && unmarkAxes(table.rowNames, table.columnNames))
        table.rowsAre = RowsAre::Ends;
    if (!options.forCost || !mirrorTriangle(table))
        fillBlanks(body, layout, options.as == ReadAs::Log ? -Infinity : 0, table);
    requireDistinct(table, table.rowNames, "row", [&](std::size_t i) { return table.lines[i]; });
    requireDistinct(table, table.columnNames, "column", [&](std::size_t) { return rows[layout.firstRow - 1].line; });
    if (!options.cells.empty() && !options.forCost)
        nameWideBlock(table);
    return table;
}

std::string formatTable(const Matrix &values, std::span<const std::string> rowNames,
                        std::span<const std::string> columnNames, char separator)
{
    std::string text;
    const auto addRow = [&](std::string_view name, auto fieldAt) {
        if (!rowNames.empty())
            text += textField(name, separator) + separator;
        for (int j = 0; j < values.columns(); ++j)
            text += fieldAt(j) + (j + 1 < values.columns() ? separator : '\n');
    };
    if (!columnNames.empty())
        addRow("", [&](int j) { return textField(columnNames[j], separator); });
    for (int i = 0; i < values.rows(); ++i)
        addRow(rowNames.empty() ? std::string_view() : rowNames[i], [&](int j) { return formatExact(values(i, j)); });
    return text;
}

bool areDistinctNames(std::span<const std::string> names, int count)
{
    return std::ssize(names) == count && std::ssize(std::unordered_set(names.begin(), names.end())) == count;
}

bool isPlainNumbering(std::span<const std::string> names)
{
    const int count = static_cast<int>(names.size());
    return count > 0 && std::ranges::equal(names, defaultStateNames(count, names.front() == "1" ? 1 : 0));
}

} // namespace lockstep
