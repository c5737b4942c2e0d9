#include "core/io/content/Margins.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/NameMatching.h"
#include "core/io/text/Vocabulary.h"

#include <set>

namespace lockstep {
namespace {

using Kept = std::vector<bool>;

/// The table seen from one side: its columns are the lines in question, and its rows cross them.
struct TableSide {
    const Table &table;
    bool isTurned;

    int lines() const { return isTurned ? table.values.rows() : table.values.columns(); }
    int crossings() const { return turned().lines(); }
    double at(int crossing, int line) const
    {
        return isTurned ? table.values(line, crossing) : table.values(crossing, line);
    }
    const std::vector<std::string> &names() const { return isTurned ? table.rowNames : table.columnNames; }
    TableSide turned() const { return {table, !isTurned}; }

    bool isCalledTotal(int line) const { return !names().empty() && roleOf(names()[line]) == Role::Total; }
    /// The crossing line of the same state, or −1. Without names, that is the one in the same place.
    int twinOf(int line) const
    {
        if (names().empty() || turned().names().empty())
            return line < crossings() ? line : -1;
        return matchNames(names(), turned().names()).places[line];
    }
};

bool areLaws(const Table &table, const Kept &columns)
{
    const auto sumTo = [&](double target) {
        bool hasMass = false;
        for (int i = 0; i < table.values.rows(); ++i) {
            double total = 0;
            for (int j = 0; j < table.values.columns(); ++j)
                total += columns[j] ? table.values(i, j) : 0;
            if (total != 0 && std::abs(total / target - 1) > RescaleTolerance)
                return false;
            hasMass |= total != 0;
        }
        return hasMass;
    };
    return sumTo(1) || sumTo(100);
}

/// If the line is the sum of those before it, or as the first of all those after it: the sum of its entries.
std::optional<double> totalIn(const TableSide &side, int line)
{
    const int end = line == 0 ? side.lines() : line;
    double grand = 0;
    for (int crossing = 0; crossing < std::min(end, side.crossings()); ++crossing) {
        if (line > 0 && side.turned().isCalledTotal(crossing))
            break;
        double parts = 0;
        for (int part = line == 0 ? 1 : 0; part < end; ++part)
            parts += side.at(crossing, part);
        // Printed decimals are rounded. Whole numbers that nothing calls a total must add up exactly.
        const bool isRounded = side.isCalledTotal(line) || !isWholeNumber(parts);
        if (!(std::abs(parts - side.at(crossing, line)) <= (isRounded ? RescaleTolerance * parts : 0)))
            return std::nullopt;
        grand += parts;
    }
    return grand > 0 ? std::optional(grand) : std::nullopt;
}

bool isTotal(const TableSide &side, int line)
{
    constexpr double BeyondChance = 20; // a few small counts can add up by accident
    const auto grand = totalIn(side, line);
    if (!grand || side.isCalledTotal(line))
        return grand.has_value();
    const bool isLast = line + 1 == side.lines();
    const int twin = side.twinOf(line);
    if (twin >= 0) {
        return line >= 2 && twin >= 2 && *grand >= BeyondChance && totalIn(side.turned(), twin)
            && std::abs(side.at(twin, line) - *grand) <= RescaleTolerance * *grand;
    }
    if (side.names().empty() || side.turned().names().empty())
        return isLast && side.lines() == side.crossings() + 1;
    const bool isOfProbabilities = !isWholeNumber(side.at(0, 1));
    return side.lines() > 2 && line != 1 && (*grand >= BeyondChance || (isLast && (line >= 3 || isOfProbabilities)));
}

/// Clears the total and all beyond it, and the crossing line of the same name.
void findTotal(const TableSide &side, Kept &lines, Kept &crossings)
{
    constexpr int MostBeyond = 4;
    for (int line = 0; line < side.lines(); line = std::max(line + 1, side.lines() - 1 - MostBeyond)) {
        if (side.lines() < 2 || !isTotal(side, line))
            continue;
        std::fill(lines.begin() + line, line == 0 ? lines.begin() + 1 : lines.end(), false);
        if (const int twin = side.twinOf(line); twin >= 0 && !side.names().empty() && !side.turned().names().empty())
            crossings[twin] = false;
        return;
    }
}

void keepOnly(Table &table, const Kept &rows, const Kept &columns, std::string_view reason)
{
    const auto take = [&](std::vector<std::string> &names, const Kept &kept, std::string_view kind) {
        std::vector<std::string> left;
        std::vector<std::string> dropped;
        for (std::size_t k = 0; k < kept.size(); ++k)
            (kept[k] ? left : dropped).push_back(names.empty() ? concat(k + 1) : names[k]);
        if (!dropped.empty())
            table.addNotice(Notice::Kind::Ignored, concat(reason, ignoring(kind, dropped)));
        if (!names.empty())
            names = left;
        return static_cast<int>(left.size());
    };
    if (std::ranges::count(rows, false) + std::ranges::count(columns, false) == 0 || std::ranges::count(rows, true) == 0
        || std::ranges::count(columns, true) == 0)
        return;
    std::vector<double> values;
    std::vector<int> lines;
    for (int i = 0; i < table.values.rows(); ++i) {
        for (int j = 0; rows[i] && j < table.values.columns(); ++j)
            if (columns[j])
                values.push_back(table.values(i, j));
        if (rows[i] && !table.lines.empty())
            lines.push_back(table.lines[i]);
    }
    const int rowCount = take(table.rowNames, rows, "row");
    table.values = Matrix(rowCount, take(table.columnNames, columns, "column"), std::move(values));
    table.lines = std::move(lines);
}

void dropTotals(Table &table)
{
    Kept rows(table.values.rows(), true);
    Kept columns(table.values.columns(), true);
    const TableSide byRows{table, true};
    // In rows that are laws, an entry of ½ looks like the total of the others.
    if (!areLaws(table, columns))
        findTotal({table, false}, columns, rows);
    const int last = table.values.rows() - 1;
    if (std::ranges::count(columns, false) > 0 || table.values.rows() > table.values.columns()
        || byRows.twinOf(last) < 0 || byRows.isCalledTotal(last))
        findTotal(byRows, rows, columns);
    // Under rows of probabilities, the margin is their weighted mean.
    if (byRows.isCalledTotal(last) && byRows.twinOf(last) < 0)
        rows.back() = false;
    keepOnly(table, rows, columns, "as totals or margins, ");
}

/// Such as the number of observations behind each row.
void dropColumnsBesideLaws(Table &table)
{
    const NameMatch match = matchNames(table.columnNames, table.rowNames);
    Kept columns(table.values.columns(), true);
    if (table.columnNames.empty() || areLaws(table, columns))
        return;
    for (int j = 0; j < table.values.columns(); ++j)
        columns[j] = match.count() > 0 ? match.places[j] >= 0 : j < table.values.rows();
    std::vector<Kept> candidates{columns};
    // Of several columns with no row, some may be states that are never left, beside one that is not.
    for (int j = 0; j < table.values.columns() && match.count() > 0; ++j)
        if (!columns[j])
            candidates.emplace_back(table.values.columns(), true)[j] = false;
    if (const auto kept = std::ranges::find_if(
            candidates, [&](const Kept &some) { return std::ranges::count(some, true) > 1 && areLaws(table, some); });
        kept != candidates.end())
        keepOnly(table, Kept(table.values.rows(), true), *kept, "as the rest of each row is already a law, ");
}

} // namespace

std::vector<std::string> takeColumnsOfWords(std::vector<CellRow> &rows)
{
    const std::size_t width = rows.front().cells.size();
    std::set<std::string_view> states;
    for (const CellRow &row : std::span(rows).subspan(1))
        if (row.cells.size() != width || !states.insert(row.cells.front().raw).second)
            return {};
    const auto isState = [&](const Cell &cell) { return !cell.raw.empty() && states.contains(cell.raw); };
    if (std::ranges::count_if(rows.front().cells, isState) < 2)
        return {};
    std::vector<std::string> titles;
    for (std::size_t column = width - 1; column > 0; --column) {
        const auto count = [&](Cell::Kind kind) {
            return std::count_if(rows.begin() + 1, rows.end(),
                                 [&](const CellRow &row) { return row.cells[column].kind == kind; });
        };
        if (isState(rows.front().cells[column]) || count(Cell::Kind::Text) == 0 || count(Cell::Kind::Number) > 0)
            continue;
        titles.insert(titles.begin(), rows.front().cells[column].text());
        for (CellRow &row : rows)
            row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(column));
    }
    return titles;
}

void dropMargins(Table &table)
{
    // In a chain of two states, (3, 3) looks like an entry and its total.
    if (table.values.rows() == 2 && table.values.columns() == 2)
        return;
    dropTotals(table);
    dropColumnsBesideLaws(table);
}

} // namespace lockstep
