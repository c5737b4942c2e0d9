#include "core/io/content/StateTable.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"

#include <QString>

#include <unordered_map>

namespace lockstep {

namespace {

bool isCalledTotal(const std::vector<std::string> &names)
{
    const QString last = names.empty() ? QString() : QString::fromStdString(names.back()).toLower();
    return last.contains("total") || last.startsWith("sum") || last.endsWith("sum") || last == "all" || last == "σ";
}

/// Within what rounding to a few digits allows. With `sparesLastRow`, the corner of two totals may hold anything.
bool lastColumnIsSum(const Matrix &values, bool sparesLastRow)
{
    for (int i = 0; i < values.rows() - (sparesLastRow ? 1 : 0); ++i) {
        const auto row = values.row(i);
        if (std::abs(sum(row.first(row.size() - 1)) - row.back()) > 0.02 * row.back())
            return false;
    }
    return values.columns() > 1;
}

Matrix topLeft(const Matrix &values, int rows, int columns)
{
    Matrix part(rows, columns);
    for (int i = 0; i < rows; ++i)
        std::ranges::copy(values.row(i).first(columns), &part(i, 0));
    return part;
}

void dropTotals(Table &table)
{
    const Matrix &values = table.values;
    const bool mayHaveRow =
        isCalledTotal(table.rowNames) || (table.rowNames.empty() && values.rows() == values.columns() + 1);
    const bool mayHaveColumn =
        isCalledTotal(table.columnNames) || (table.columnNames.empty() && values.columns() == values.rows() + 1);
    // In a chain of two states, (½, ½) looks like an entry and its total.
    if (values.rows() == 2 && values.columns() == 2)
        return;
    const bool hasRow = mayHaveRow && lastColumnIsSum(values.transposed(), mayHaveColumn);
    const bool hasColumn = mayHaveColumn && lastColumnIsSum(values, mayHaveRow);
    if (!hasRow && !hasColumn)
        return;
    table.values = topLeft(values, values.rows() - (hasRow ? 1 : 0), values.columns() - (hasColumn ? 1 : 0));
    table.rowNames.resize(table.rowNames.empty() ? 0 : values.rows());
    table.columnNames.resize(table.columnNames.empty() ? 0 : values.columns());
    table.addNotice(Notice::Kind::Ignored,
                    concat("the last ",
                           hasRow && hasColumn ? "row and column hold"
                               : hasRow        ? "row holds"
                                               : "column holds",
                           " totals, which were dropped."));
}

/// R calls unnamed columns V1, V2, … or X1, X2, ….
bool areMadeUp(std::vector<std::string> names)
{
    for (std::string &name : names)
        name.erase(0, name.starts_with('V') || name.starts_with('X') ? 1 : 0);
    return isPlainNumbering(names);
}

StateTable byPosition(Table &table)
{
    const int size = table.values.rows();
    if (size != table.values.columns()) {
        throw InputError(concat(table.placeOfWhole(), ": the table has ", counted(size, "row"), " and ",
                                counted(table.values.columns(), "column"), ", but a transition matrix is square."));
    }
    const bool useColumns = table.rowNames.empty()
        || (isPlainNumbering(table.rowNames) && !table.columnNames.empty() && !areMadeUp(table.columnNames));
    if (!table.rowNames.empty() && !table.columnNames.empty() && table.rowNames != table.columnNames) {
        table.addNotice(Notice::Kind::Assumed,
                        concat("the rows and columns have different names, so they were matched by position and the "
                               "states named after the ",
                               useColumns ? "columns." : "rows."));
    }
    StateTable states{useColumns ? table.columnNames : table.rowNames, std::move(table.values), std::vector<int>(size)};
    if (states.names.empty())
        states.names = defaultStateNames(size);
    std::iota(states.tableRows.begin(), states.tableRows.end(), 0);
    return states;
}

} // namespace

StateTable squareUp(Table &table)
{
    dropTotals(table);
    std::unordered_map<std::string_view, int> stateOf;
    for (const std::string &name : table.rowNames)
        stateOf.emplace(name, static_cast<int>(stateOf.size()));
    const bool sharesNames =
        std::ranges::any_of(table.columnNames, [&](const std::string &name) { return stateOf.contains(name); });
    const bool areOffByOne = isPlainNumbering(table.rowNames) && isPlainNumbering(table.columnNames)
        && table.values.rows() == table.values.columns();
    if (!sharesNames || areOffByOne || table.rowNames == table.columnNames)
        return byPosition(table);

    // A cross-tabulation lacks the row of a state never left, and the column of one never entered.
    StateTable states{table.rowNames, {}, std::vector<int>(table.rowNames.size())};
    std::iota(states.tableRows.begin(), states.tableRows.end(), 0);
    for (const std::string &name : table.columnNames) {
        if (stateOf.emplace(name, static_cast<int>(stateOf.size())).second) {
            states.names.push_back(name);
            states.tableRows.push_back(-1);
        }
    }
    const int size = static_cast<int>(states.names.size());
    if (size > table.values.columns()) {
        const auto absent = std::ranges::find_if(
            table.rowNames, [&](const std::string &name) { return std::ranges::count(table.columnNames, name) == 0; });
        table.addNotice(Notice::Kind::Doubtful,
                        concat("state ", inQuotes(*absent), " has no column, so no move leads to it."));
    }
    states.weights = Matrix(size, size);
    for (int j = 0; j < table.values.columns(); ++j)
        for (int i = 0, target = stateOf.at(table.columnNames[j]); i < table.values.rows(); ++i)
            states.weights(i, target) = table.values(i, j);
    return states;
}

} // namespace lockstep
