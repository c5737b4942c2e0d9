#include "core/io/content/StateTable.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"

#include "core/chain/Names.h"
#include "core/io/content/Margins.h"
#include "core/io/content/NameMatching.h"

namespace lockstep {

namespace {

StateTable byPosition(Table &table)
{
    const int size = table.values.rows();
    if (size != table.values.columns())
        throw InputError(notSquare(table));
    const bool useColumns = table.rowNames.empty()
        || (isPlainNumbering(table.rowNames) && !table.columnNames.empty() && !areMadeUp(table.columnNames));
    if (!table.rowNames.empty() && !table.columnNames.empty() && table.rowNames != table.columnNames) {
        const bool areBothGiven = !areMadeUp(table.rowNames) && !areMadeUp(table.columnNames);
        table.addNotice(areBothGiven ? Notice::Kind::Doubtful : Notice::Kind::Assumed,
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
    dropMargins(table);
    const NameMatch match = matchNames(table.columnNames, table.rowNames);
    const bool areOffByOne = isPlainNumbering(table.rowNames) && isPlainNumbering(table.columnNames)
        && table.values.rows() == table.values.columns();
    const bool isOnlyRespelled = !match.notice.empty() && areMadeUp(table.columnNames) && areMadeUp(table.rowNames)
        && table.values.rows() == table.values.columns() && match.count() < table.values.rows();
    if (match.count() == 0 || areOffByOne || isOnlyRespelled || table.rowNames == table.columnNames)
        return byPosition(table);
    if (!match.notice.empty())
        table.addNotice(Notice::Kind::Assumed, match.notice);

    // A cross-tabulation lacks the row of a state never left, and the column of one never entered.
    StateTable states{table.rowNames, {}, std::vector<int>(table.rowNames.size())};
    std::iota(states.tableRows.begin(), states.tableRows.end(), 0);
    std::vector<int> stateOf = match.places;
    std::vector<bool> hasColumn(table.rowNames.size());
    for (std::size_t j = 0; j < stateOf.size(); ++j) {
        if (stateOf[j] >= 0) {
            hasColumn[stateOf[j]] = true;
            continue;
        }
        stateOf[j] = static_cast<int>(states.names.size());
        states.names.push_back(spelledLike(table.rowNames, table.columnNames[j]));
        states.tableRows.push_back(-1);
    }
    if (const auto absent = std::ranges::find(hasColumn, false); absent != hasColumn.end())
        table.addNotice(Notice::Kind::Doubtful,
                        concat("state ", inQuotes(table.rowNames[absent - hasColumn.begin()]),
                               " has no column, so no move leads to it."));
    const int size = static_cast<int>(states.names.size());
    if (size > Chain::MaxStates)
        throw InputError(concat(table.source, ": it has ", size, " states; the limit is ", Chain::MaxStates, "."));
    states.weights = Matrix(size, size);
    for (int j = 0; j < table.values.columns(); ++j)
        for (int i = 0; i < table.values.rows(); ++i)
            states.weights(i, stateOf[j]) = table.values(i, j);
    return states;
}

std::string notSquare(const Table &table)
{
    return concat(table.placeOfWhole(), ": the table has ", counted(table.values.rows(), "row"), " and ",
                  counted(table.values.columns(), "column"), ", but a transition matrix is square.");
}

} // namespace lockstep
