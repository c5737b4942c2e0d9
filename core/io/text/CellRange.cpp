#include "core/io/text/CellRange.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/FieldScanner.h"

#include <QRegularExpression>

namespace lockstep {

std::optional<CellRange> CellRange::of(std::string_view text)
{
    static const QRegularExpression pattern(R"(\A\$?([A-Z]{1,3})\$?([1-9]\d{0,7}):\$?([A-Z]{1,3})\$?([1-9]\d{0,7})\z)");
    const QRegularExpressionMatch match = pattern.match(QString::fromUtf8(text).toUpper());
    if (!match.hasMatch())
        return std::nullopt;
    const auto columnAt = [&match](int group) {
        int column = 0;
        for (const QChar letter : match.capturedView(group))
            column = 26 * column + letter.unicode() - u'A' + 1;
        return column - 1;
    };
    const auto [top, bottom] = std::minmax({match.captured(2).toInt() - 1, match.captured(4).toInt() - 1});
    const auto [left, right] = std::minmax({columnAt(1), columnAt(3)});
    return CellRange{top, left, bottom, right};
}

std::string CellRange::text() const
{
    return concat(letterOfColumn(left), top + 1, ":", letterOfColumn(right), bottom + 1);
}

std::string letterOfColumn(int column)
{
    return (column < 26 ? std::string() : letterOfColumn(column / 26 - 1)) + static_cast<char>('A' + column % 26);
}

std::vector<std::vector<std::string>> cellsIn(const Source &table, const CellRange &range)
{
    const char separator = table.separator() != 0 ? table.separator() : separatorOf(table.firstText());
    const Dialect dialect{separator == ' ' ? " \t" : std::string(1, separator), separator != ' ', "",
                          [](std::string_view) { return true; }};
    std::vector<std::vector<std::string>> rows;
    std::vector<std::string> cells;
    int row = 0;
    const auto isInRange = [&] { return row >= range.top && row <= range.bottom; };
    const auto onField = [&](std::string_view field, int column) {
        if (isInRange() && column >= range.left && column <= range.right)
            cells.push_back(Cell{field}.text());
    };
    const auto onLineEnd = [&](int, int) {
        if (isInRange())
            rows.push_back(std::exchange(cells, {}));
        ++row;
    };
    FieldScanner(dialect, onField, onLineEnd).scan(table, {});
    return rows;
}

Source croppedTo(const Source &table, const CellRange &range)
{
    std::vector<std::vector<std::string>> rows =
        cellsIn(Source::ofBytes(table.text(), table.name(), table.form()), range);
    const std::string name = concat(table.name(), "#", range.text());
    if (std::ssize(rows) <= range.bottom - range.top)
        throw InputError(concat(name, ": the table ends before row ", range.top + rows.size() + 1, "."));
    const std::size_t width = std::ranges::max_element(rows, {}, &std::vector<std::string>::size)->size();
    if (static_cast<int>(width) <= range.right - range.left)
        throw InputError(
            concat(name, ": those rows end before column ", letterOfColumn(range.left + static_cast<int>(width)), "."));
    // They say how its numbers are written: 1.200 may then be over a thousand.
    const bool keepsSemicolons = width > 1 && table.separator() == 0 && separatorOf(table.firstText()) == ';';
    std::string text(range.top, '\n');
    for (std::vector<std::string> &cells : rows) {
        cells.resize(width);
        for (std::size_t k = 0; keepsSemicolons && k < width; ++k)
            text += (cells[k].find_first_of(";\"\r\n") == std::string::npos ? cells[k]
                                                                            : '"' + escaped(cells[k], "\"", '"') + '"')
                + (k + 1 < width ? ';' : '\n');
        if (!keepsSemicolons)
            appendCells(text, cells);
    }
    if (text.find_first_not_of(" ;\t\r\n") == std::string::npos)
        throw InputError(name + ": those cells are empty.");
    return Source::ofBytes(std::move(text), name, keepsSemicolons ? Source::Form::Unknown : Source::Form::Cells);
}

} // namespace lockstep
