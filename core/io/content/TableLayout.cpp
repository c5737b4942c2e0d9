#include "core/io/content/TableLayout.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/NameMatching.h"
#include "core/io/text/Patterns.h"

#include <algorithm>
#include <map>
#include <set>

namespace lockstep {

namespace {

using Kind = Cell::Kind;
using Names = std::vector<std::string>;

bool isWord(const Cell &cell)
{
    return cell.kind == Kind::Text || cell.kind == Kind::Missing;
}

/// Whether names that look like numbers are names all the same: a plain numbering, or the states expected.
bool readAsNames(const Names &names, std::span<const std::string> expected)
{
    const std::set<std::string> distinct(names.begin(), names.end());
    if (names.empty() || distinct.size() != names.size())
        return false;
    const std::vector<int> places = placesAmong(names, expected);
    return isPlainNumbering(names) || (names.size() == expected.size() && std::ranges::count(places, -1) == 0);
}

/// The axes of a cross-tabulation of numbers: both ascend, and they share at least half of their values.
/// Either may end in a margin, such as "All".
bool areNumericAxes(Names header, Names labels)
{
    for (Names *axis : {&header, &labels})
        if (axis->size() > 2 && !parseDecimal(axis->back()))
            axis->pop_back();
    const std::vector<int> places = placesAmong(header, labels);
    const auto shared = std::ssize(places) - std::ranges::count(places, -1);
    return areDistinctNumbers(header) && areDistinctNumbers(labels) && std::ranges::is_sorted(header, comesBefore)
        && std::ranges::is_sorted(labels, comesBefore) && header.size() > 1
        && 2 * shared >= std::min(std::ssize(header), std::ssize(labels));
}

class LayoutFinder {
public:
    LayoutFinder(std::span<const CellRow> rows, std::string_view source, const ExpectedStates &expected,
                 std::optional<bool> hasHeader)
        : m_rows(rows), m_source(source), m_expected(expected), m_hasHeader(hasHeader)
    {
    }

    TableLayout find() &&
    {
        findLeftMargin();
        findNumericRows();
        if (m_hasHeader != false && m_left == 0 && m_first == 0 && namesItself(m_rows))
            m_first = 1;
        findWidth();
        const bool hasWordHeader = m_hasHeader != false && m_first > 0 && isHeader(m_rows[m_first - 1]);
        const bool hasHeader = hasWordHeader || (m_hasHeader != false && takeNumericHeader());
        m_layout.hasRowNames = hasRowNames(hasHeader);
        m_layout.firstRow = m_first;
        m_layout.rowCount = m_end - m_first;
        m_layout.firstColumn = m_left + (m_layout.hasRowNames ? 1 : 0);
        m_layout.columnCount = m_right - m_layout.firstColumn;
        if (m_layout.columnCount < 1)
            throw InputError(concat(m_source, ", line ", m_rows[m_first].line, ": ",
                                    inQuotes(cellAt(m_first, m_left).raw), " is not a number."));
        if (hasHeader)
            readHeader();
        noteSkipped(0, m_first - (hasHeader ? 1 : 0), "a title");
        noteSkipped(m_end, static_cast<int>(m_rows.size()), "a footnote");
        return std::move(m_layout);
    }

private:
    Cell cellAt(int row, int column) const { return m_rows[row].at(column); }

    static int filledWidth(const CellRow &row) { return static_cast<int>(row.filledWidth()); }

    Names namesInRow(int row, int from) const
    {
        Names names;
        for (int column = from; column < filledWidth(m_rows[row]); ++column)
            names.push_back(cellAt(row, column).text());
        return names;
    }

    Names namesInFirstColumn(int from) const
    {
        Names names;
        for (int row = from; row < m_end; ++row)
            names.push_back(cellAt(row, m_left).text());
        return names;
    }

    bool fits(int rows, int columns) const
    {
        if (m_expected.rows.empty())
            return rows == columns;
        return rows == std::ssize(m_expected.rows) && columns == std::ssize(m_expected.columns);
    }

    /// Columns that are empty beside every number are padding, unless the table needs them as zeros.
    void findLeftMargin()
    {
        if (fits(static_cast<int>(m_rows.size()), static_cast<int>(m_rows.front().cells.size()))
            && std::ranges::none_of(m_rows.front().cells, isWord))
            return;
        int margin = -1;
        for (const CellRow &row : m_rows) {
            const auto first = static_cast<int>(std::ranges::find_if(row.cells, &Cell::isFilled) - row.cells.begin());
            if (row.count(Kind::Number) > 0)
                margin = margin < 0 ? first : std::min(margin, first);
        }
        m_left = std::max(margin, 0);
    }

    /// A row with a stray word still counts, so that the word is reported and not skipped.
    bool isNumeric(const CellRow &row) const
    {
        const auto cells = std::span(row.cells).subspan(std::min<std::size_t>(m_left, row.cells.size()));
        const auto numbers = std::ranges::count(cells, Kind::Number, &Cell::kind);
        const auto words = cells.empty() ? 0 : std::ranges::count(cells.subspan(1), Kind::Text, &Cell::kind);
        return numbers > 0 && numbers >= words;
    }

    void findNumericRows()
    {
        const auto numeric = [this](const CellRow &row) { return isNumeric(row); };
        m_first = static_cast<int>(std::ranges::find_if(m_rows, numeric) - m_rows.begin());
        m_end = static_cast<int>(m_rows.rend() - std::find_if(m_rows.rbegin(), m_rows.rend(), numeric));
        if (m_first >= m_end) {
            throw InputError(concat(m_source, ", line ", m_rows.front().line,
                                    ": expected a table of numbers, but found ",
                                    inQuotes(cellAt(0, filledWidth(m_rows.front()) - 1).raw), "."));
        }
        // A named row of blanks or of NA belongs to the table.
        const auto isTableRow = [&](int row) {
            const auto &cells = m_rows[row].cells;
            const bool isListed = std::ranges::any_of(m_rows.first(m_first + 1), [&](const CellRow &above) {
                return &above != &m_rows[row] && above.has(cellAt(row, m_left).raw);
            });
            return cells.size() > 1 && std::ranges::count(cells, Kind::Text, &Cell::kind) <= 1
                && (filledWidth(m_rows[row]) > m_left + 1 || isListed) && !cellAt(row, m_left).raw.empty();
        };
        while (m_end < std::ssize(m_rows) && isTableRow(m_end))
            ++m_end;
        while (m_first > 0 && isTableRow(m_first - 1))
            --m_first;
    }

    /// The commonest width, so that a ragged row is the one that gets blamed.
    void findWidth()
    {
        std::map<int, int> rowsOfWidth;
        int filled = 0;
        for (int row = m_first; row < m_end; ++row) {
            rowsOfWidth[static_cast<int>(m_rows[row].cells.size())] += row == m_first ? 2 : 3;
            filled = std::max(filled, filledWidth(m_rows[row]));
        }
        const int common = std::ranges::max_element(rowsOfWidth, {}, [&](const auto &entry) {
                               return entry.second + (fits(m_end - m_first, entry.first - m_left) ? 2 : 0);
                           })->first;
        if (m_first > 0)
            filled = std::max(filled, filledWidth(m_rows[m_first - 1]));
        const bool isPadded =
            !fits(m_end - m_first, common - m_left) || m_first > 0 || cellAt(m_first, m_left).kind != Kind::Number;
        m_right = isPadded ? std::min(common, filled) : common;
    }

    bool isHeader(const CellRow &row) const
    {
        const int width = filledWidth(row);
        if (width <= m_left)
            return false;
        if (width == m_left + 1)
            return m_right == width
                || (m_right == width + 1 && row.cells.size() == 1 && row.cells[0].raw == cellAt(m_first, m_left).raw);
        // A sentence that was cut at its spaces or commas has some other length, or else a word that gives it away.
        const auto isOfTitle = [](const Cell &cell) {
            return matches("^(matrix|matrice|transitions|probabilities|markov)\\W*$", cell.raw);
        };
        const bool hasTwoWords = width == 2 && matches("^(transition|markov|stochastic)$", row.cells[0].raw)
            && matches("^(matrix|chain|probabilities)", row.cells[1].raw);
        if ((hasTwoWords || (width > 2 && std::ranges::any_of(row.cells, isOfTitle))) && m_hasHeader != true
            && cellAt(m_first, m_left).kind == Kind::Number && width == m_right
            && !std::ranges::all_of(std::span(row.cells).subspan(1),
                                    [](const Cell &cell) { return cell.kind == Kind::Number; }))
            return false;
        return width == m_right || width == m_right - 1 || cellAt(m_first - 1, m_left).raw.empty();
    }

    /// Whether the first row is distinct numbers, over rows that sum to 1 when it does not.
    bool headsLaws() const
    {
        const auto isLaw = [](const CellRow &row) {
            return std::abs(std::transform_reduce(row.cells.begin(), row.cells.end(), 0.0, std::plus(),
                                                  [](const Cell &cell) { return cell.number; })
                            - 1)
                <= RescaleTolerance;
        };
        return m_expected.rows.empty() && areDistinctNumbers(namesInRow(m_first, m_left)) && !isLaw(m_rows[m_first])
            && std::ranges::all_of(m_rows.subspan(m_first + 1, m_end - m_first - 1), isLaw);
    }

    bool hasBlankDiagonal() const
    {
        for (int row = m_first; row < m_end; ++row)
            if (cellAt(row, m_left + row - m_first).kind != Kind::Blank)
                return false;
        return true;
    }

    bool takeNumericHeader()
    {
        if (m_end - m_first < 2)
            return false;
        const int rows = m_end - m_first;
        const int columns = m_right - m_left;
        const Cell corner = cellAt(m_first, m_left);
        const Names labels = namesInFirstColumn(m_first + 1);
        const std::span<const std::string> expected = m_expected.rows.empty() ? labels : m_expected.columns;
        const bool labelsAreWords = isWord(cellAt(m_first + 1, m_left));
        bool isNames = false;
        if (corner.kind == Kind::Number) {
            const bool isShort = std::ssize(m_rows[m_first].cells) == m_right - 1;
            isNames = (isShort || (fits(rows - 1, columns) && !fits(rows, columns)))
                && (readAsNames(namesInRow(m_first, m_left), expected) || headsLaws());
        } else {
            const Names header = namesInRow(m_first, m_left + 1);
            const bool labelsMatch =
                labelsAreWords || readAsNames(labels, m_expected.rows.empty() ? header : m_expected.rows);
            // In a table that already has its shape, a word in the corner is a spoilt entry.
            const bool isCornerOfWords =
                corner.kind == Kind::Blank ? labelsAreWords : !labelsAreWords && !fits(rows, columns);
            const bool mayBeCorner = corner.kind == Kind::Blank || (corner.kind == Kind::Text && !labelsAreWords)
                || (fits(rows - 1, columns - 1) && !fits(rows, columns));
            isNames = isCornerOfWords || (mayBeCorner && labelsMatch && readAsNames(header, expected))
                || (mayBeCorner && !hasBlankDiagonal() && areNumericAxes(header, labels));
        }
        isNames |= m_hasHeader == true;
        if (isNames && !labelsAreWords)
            m_layout.notices.push_back(
                {Notice::Kind::Assumed,
                 concat("line ", m_rows[m_first].line, " was read as the names of the columns.")});
        m_first += isNames ? 1 : 0;
        return isNames;
    }

    bool hasRowNames(bool hasHeader)
    {
        int words = 0;
        for (int row = m_first; row < m_end; ++row)
            words += cellAt(row, m_left).kind == Kind::Text ? 1 : 0;
        const int rows = m_end - m_first;
        const int columns = m_right - m_left;
        if (hasHeader && (cellAt(m_first - 1, m_left).raw.empty() || filledWidth(m_rows[m_first - 1]) == m_right - 1))
            return true;

        const Names labels = namesInFirstColumn(m_first);
        const Names header = hasHeader ? namesInRow(m_first - 1, m_left + 1) : Names();
        // A word over a column of numbers, beside numbers over the others, is the corner.
        if (hasHeader && cellAt(m_first - 1, m_left).kind == Kind::Text
            && (areNumericAxes(header, labels)
                || (areDistinctNumbers(labels) && matchNames(labels, header).count() > 1)))
            return true;
        if (words > 0)
            return words == rows || !fits(rows, columns);
        if (!fits(rows, columns - 1) || !readAsNames(labels, m_expected.rows.empty() ? header : m_expected.rows))
            return false;
        if (!hasHeader)
            m_layout.notices.push_back({Notice::Kind::Assumed, "the first column was read as the names of the rows."});
        return true;
    }

    void readHeader()
    {
        const int header = m_first - 1;
        const bool isShort =
            m_layout.hasRowNames && filledWidth(m_rows[header]) == m_right - 1 && !cellAt(header, m_left).raw.empty();
        m_layout.corner = m_layout.hasRowNames && !isShort ? cellAt(header, m_left).text() : "";
        m_layout.columnNames = namesInRow(header, m_layout.firstColumn - (isShort ? 1 : 0));
        if (std::ssize(m_layout.columnNames) != m_layout.columnCount) {
            throw InputError(concat(m_source, ", line ", m_rows[header].line, ": the header names ",
                                    counted(std::ssize(m_layout.columnNames), "column"), ", but line ",
                                    m_rows[m_first].line, " has ", counted(m_layout.columnCount, "entry", "entries"),
                                    "."));
        }
    }

    void noteSkipped(int from, int to, std::string_view what)
    {
        if (from < to) {
            const std::string lines = to - from == 1
                ? concat("line ", m_rows[from].line, " was")
                : concat("lines ", m_rows[from].line, " to ", m_rows[to - 1].line, " were");
            m_layout.notices.push_back({Notice::Kind::Ignored, concat(lines, " skipped as ", what, ".")});
        }
    }

    std::span<const CellRow> m_rows;
    std::string_view m_source;
    const ExpectedStates &m_expected;
    std::optional<bool> m_hasHeader;
    int m_first = 0;
    int m_end = 0;
    int m_left = 0;
    int m_right = 0;
    TableLayout m_layout;
};

} // namespace

TableLayout findLayout(std::span<const CellRow> rows, std::string_view source, const ExpectedStates &expected,
                       std::optional<bool> hasHeader)
{
    return LayoutFinder(rows, source, expected, hasHeader).find();
}

bool namesItself(std::span<const CellRow> rows)
{
    const bool hasCorner = rows.size() > 1
        && (rows[0].cells[0].raw.empty()
            || (rows.size() == rows[0].cells.size() && isWord(rows[0].cells[0]) && isWord(rows[1].cells[0])
                && rows[1].cells.back().kind == Kind::Number && rows[1].cells.size() > 1 && !isWord(rows[1].cells[1])));
    if (!hasCorner || rows.size() > rows[0].cells.size())
        return false;
    std::set<std::string_view> names;
    for (std::size_t k = 1; k < rows.size(); ++k) {
        const std::string_view name = rows[k].cells[0].raw;
        if (name.empty() || name != rows[0].cells[k].raw || !names.insert(name).second)
            return false;
    }
    // A symmetric table with nothing on its diagonal repeats itself too.
    return rows[1].cells.size() == rows[0].cells.size() && (!rows[1].cells[1].raw.empty() || isWord(rows[1].cells[0]));
}

} // namespace lockstep
