#include "core/io/content/Table.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include "core/io/content/TableLayout.h"
#include "core/io/text/DelimitedText.h"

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

/// "1,250" is a thousand and more in London and little over one in Paris.
bool couldBeThousands(std::string_view raw)
{
    const std::size_t comma = raw.find(',');
    return comma >= 1 && comma <= 3 && raw.size() == comma + 4 && raw.front() >= '1' && raw.front() <= '9'
        && raw.back() != '%';
}

void readNumbers(std::span<const CellRow> rows, const TableLayout &layout, Table &table)
{
    table.values = Matrix(static_cast<int>(rows.size()), layout.columnCount);
    long long blanks = 0;
    std::string doubtfulComma;
    bool commaIsDecimal = false;
    for (int i = 0; i < table.values.rows(); ++i) {
        const std::vector<Cell> &cells = rows[i].cells;
        const auto filled =
            std::ranges::find_if(cells.rbegin(), cells.rend(), [](const Cell &cell) { return !cell.raw.empty(); });
        const auto length =
            std::max(cells.rend() - filled,
                     std::min<std::ptrdiff_t>(std::ssize(cells), layout.firstColumn + layout.columnCount));
        if (length - layout.firstColumn != layout.columnCount) {
            throw InputError(concat(table.placeOf(i), ": the row has ",
                                    counted(std::max<long long>(length - layout.firstColumn, 0), "entry", "entries"),
                                    ", but the table has ", counted(layout.columnCount, "column"), "."));
        }
        for (int j = 0; j < layout.columnCount; ++j) {
            const Cell &cell = cells[layout.firstColumn + j];
            if (cell.kind == Cell::Kind::Missing)
                throw InputError(concat(table.placeOf(i, j), ": ", inQuotes(cell.raw),
                                        " is a missing or infinite value. Every entry must be a finite number."));
            if (cell.kind == Cell::Kind::Text)
                throw InputError(concat(table.placeOf(i, j), ": ", inQuotes(cell.raw), " is not a number."));
            table.values(i, j) = cell.number;
            table.hasPercentSigns |= cell.raw.ends_with('%');
            blanks += cell.kind == Cell::Kind::Blank ? 1 : 0;
            if (cell.raw.find(',') == std::string_view::npos)
                continue;
            commaIsDecimal |= !couldBeThousands(cell.raw);
            if (doubtfulComma.empty())
                doubtfulComma = concat(table.placeOf(i, j), ": the comma in ", inQuotes(cell.raw));
        }
    }
    if (!doubtfulComma.empty() && !commaIsDecimal && std::ranges::max(table.values.values()) > 1)
        throw InputError(doubtfulComma
                         + " could mark decimals or thousands. Write the number without it, or with a decimal point.");
    if (blanks > 0)
        table.addNotice(Notice::Kind::Adjusted, concat(counted(blanks, "blank cell"), " counted as zero."));
}

} // namespace

Table tableOf(Matrix values, std::string_view source)
{
    Table table;
    table.source = source;
    table.values = std::move(values);
    for (int row = 0; row < table.values.rows(); ++row)
        for (int column = 0; column < table.values.columns(); ++column)
            if (!std::isfinite(table.values(row, column)))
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

Table parseTable(std::string_view text, std::string_view source, const ExpectedStates &expected)
{
    const std::vector<CellRow> rows = splitDelimited(text, source);
    if (rows.empty())
        throw InputError(concat(source, ": the file is empty."));
    const TableLayout layout = findLayout(rows, source, expected);
    const auto body = std::span(rows).subspan(layout.firstRow, layout.rowCount);
    if (std::max(layout.rowCount, layout.columnCount) > Chain::MaxStates + 1)
        throw InputError(concat(source, ": the table is ", layout.rowCount, "×", layout.columnCount, "; the limit is ",
                                Chain::MaxStates, " states."));

    if (layout.rowCount == 1 && rows.size() > 3)
        throw InputError(
            concat(source, ", line ", body.front().line, ": this is the only line that looks like a row of numbers."));

    Table table;
    table.source = source;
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
    readNumbers(body, layout, table);
    requireDistinct(table, table.rowNames, "row", [&](std::size_t i) { return table.lines[i]; });
    requireDistinct(table, table.columnNames, "column", [&](std::size_t) { return rows[layout.firstRow - 1].line; });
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

bool isPlainNumbering(std::span<const std::string> names)
{
    const int count = static_cast<int>(names.size());
    return count > 0 && std::ranges::equal(names, defaultStateNames(count, names.front() == "1" ? 1 : 0));
}

} // namespace lockstep
