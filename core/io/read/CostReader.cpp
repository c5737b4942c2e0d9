#include "core/io/read/CostReader.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/chain/Costs.h"
#include "core/io/read/Detection.h"

#include <QFileInfo>

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace lockstep {

namespace {

using NameSpan = std::span<const std::string>;

/// The place of each state among the table's names, and −1 where it is absent.
std::vector<int> placesOf(NameSpan states, NameSpan names)
{
    std::unordered_map<std::string_view, int> placeOf;
    for (const std::string &name : names)
        placeOf.emplace(name, static_cast<int>(placeOf.size()));
    std::vector<int> places;
    for (const std::string &state : states)
        places.push_back(placeOf.contains(state) ? placeOf.at(state) : -1);
    return places;
}

bool covers(NameSpan names, NameSpan states)
{
    return std::ranges::min(placesOf(states, names)) >= 0;
}

struct Axis {
    NameSpan states;
    NameSpan names;
    int length;
    std::string_view kind;
    std::string_view chain;
};

std::vector<int> align(const Axis &axis, Table &table, const std::string &wrongShape)
{
    std::vector<int> places = placesOf(axis.states, axis.names);
    const auto absent = std::ranges::count(places, -1);
    const auto spare = axis.length - std::ssize(axis.states);
    const bool isNumbered = isPlainNumbering(axis.names);
    // Numbers that a tool made up do not say that the table was meant for fewer states than it has.
    if (absent == 0 && (spare == 0 || !isNumbered)) {
        if (spare > 0)
            table.addNotice(Notice::Kind::Ignored,
                            concat("ignored ", counted(spare, axis.kind), " for states that chain ", axis.chain,
                                   " does not have."));
        return places;
    }
    if (absent > 0 && absent < std::ssize(places) && !isPlainNumbering(axis.states)) {
        throw InputError(concat(table.source, ": the cost has no ", axis.kind, " for state ",
                                inQuotes(axis.states[std::ranges::find(places, -1) - places.begin()]), " of chain ",
                                axis.chain, "."));
    }
    if (spare != 0)
        throw InputError(wrongShape);
    if (!axis.names.empty())
        table.addNotice(Notice::Kind::Assumed,
                        concat("the ", axis.kind, "s are not named as the states of chain ", axis.chain,
                               " are, so they were matched by position."));
    std::iota(places.begin(), places.end(), 0);
    return places;
}

CostReading costFromTable(Table table, const ExpectedStates &states)
{
    const int m = static_cast<int>(states.rows.size());
    const int n = static_cast<int>(states.columns.size());
    const bool isTurned = table.values.rows() == n && table.values.columns() == m;
    const std::string wrongShape =
        concat(table.placeOfWhole(), ": the cost is ", table.values.rows(), "×", table.values.columns(),
               ", but the chains need ", m, "×", n, ": a row for each state of X and a column for each state of Y.",
               isTurned ? " It would fit with X and Y exchanged." : "");
    if (!(covers(table.rowNames, states.rows) && covers(table.columnNames, states.columns))
        && covers(table.rowNames, states.columns) && covers(table.columnNames, states.rows)
        && !isPlainNumbering(table.rowNames)) {
        table.values = table.values.transposed();
        std::swap(table.rowNames, table.columnNames);
        table.addNotice(
            Notice::Kind::Assumed,
            "the rows are named after the states of Y and the columns after those of X, so the table was transposed.");
    }
    const std::vector<int> rows =
        align({states.rows, table.rowNames, table.values.rows(), "row", "X"}, table, wrongShape);
    const std::vector<int> columns =
        align({states.columns, table.columnNames, table.values.columns(), "column", "Y"}, table, wrongShape);
    Matrix cost(m, n);
    for (int x = 0; x < m; ++x)
        for (int y = 0; y < n; ++y)
            cost(x, y) = table.values(rows[x], columns[y]);
    return {std::move(cost), std::move(table.notices)};
}

/// A list with names must give every cost. In a sparse matrix, what is left out is zero.
Table tableFromEntries(const EntryList &list, const ExpectedStates &states)
{
    const bool isByName = !list.traits.empty();
    const auto placesIn = [isByName](NameSpan names, NameSpan wanted, int count) {
        std::vector<int> places(count);
        std::iota(places.begin(), places.end(), 0);
        return isByName ? placesOf(names, wanted) : places;
    };
    const std::vector<int> rowOf = placesIn(list.rowNames, states.rows, list.rows);
    const std::vector<int> columnOf = placesIn(list.columnNames, states.columns, list.columns);
    const int m = isByName ? static_cast<int>(states.rows.size()) : list.rows;
    const int n = isByName ? static_cast<int>(states.columns.size()) : list.columns;
    if (1.0 * m * n > std::max(1e7, 1.0 * static_cast<double>(states.rows.size() * states.columns.size())))
        list.refuse(0,
                    concat("the cost is ", m, "×", n, ", but the chains need ", states.rows.size(), "×",
                           states.columns.size()));
    Matrix values(m, n);
    Matrix given(m, n);
    for (const auto &[row, column, value, line] : list.entries) {
        if (rowOf[row] < 0 || columnOf[column] < 0)
            continue;
        if (++given(rowOf[row], columnOf[column]) > 1 && isByName)
            list.refuse(line,
                        concat("the cost of ", inQuotes(list.rowNames[row]), " with ",
                               inQuotes(list.columnNames[column]), " is given twice"));
        values(rowOf[row], columnOf[column]) += value;
    }
    if (const auto gap = std::ranges::find(given.values(), 0.0) - given.values().begin();
        isByName && gap < std::ssize(given.values()))
        list.refuse(0,
                    concat("there is no cost for state ", inQuotes(states.rows[gap / n]), " of X with state ",
                           inQuotes(states.columns[gap % n]), " of Y"));
    Table table = tableOf(std::move(values), list.source);
    if (!isByName) {
        table.rowNames = list.rowNames;
        table.columnNames = list.columnNames;
    }
    return table;
}

CostReading readCostBetween(const Source &source, const ExpectedStates &states)
{
    if (states.rows.empty() || states.columns.empty())
        throw InputError(source.name() + ": a cost needs both chains first.");
    Content content = readContent(source, {}, states);
    if (const auto *const list = std::get_if<EntryList>(&content);
        list && (!list->emission.isPlain() || list->meaning == EntryList::Meaning::Counts))
        list->refuse(0, "this is a model or a sequence, not a cost");
    return costFromTable(std::holds_alternative<Table>(content)
                             ? std::get<Table>(std::move(content))
                             : tableFromEntries(std::get<EntryList>(content), states),
                         states);
}

Source costFileOf(const std::string &choice)
{
    Source source = Source::ofPath(choice);
    if (source.isOnDisk() && !QFileInfo::exists(QString::fromStdString(source.name()))) {
        std::string presets;
        for (const CostDescription &preset : costPresets())
            presets += concat(presets.empty() ? "" : ", ", preset.name);
        throw InputError(concat(choice, ": the cost is neither a file nor one of ", presets, "."));
    }
    return source;
}

} // namespace

CostReading readCost(const Source &source, const States &x, const States &y)
{
    try {
        return readCostBetween(source, {x.names, y.names});
    } catch (const InputError &) {
        if (x.order() == 1 || x.order() != y.order())
            throw;
    }
    CostReading reading = readCostBetween(source, {x.letters(), y.letters()});
    reading.cost = blockCost(reading.cost, x, y);
    reading.notices.push_back(
        Notice::ofFile(source.name(), Notice::Kind::Assumed,
                       concat("the cost of two blocks is the mean over their ", x.order(), " letters.")));
    return reading;
}

Notices applyCost(Project &project, const std::optional<std::string> &choice)
{
    if (const auto preset = choice ? costPresetNamed(*choice) : std::nullopt) {
        project.setCostPreset(*preset);
    } else if (choice) {
        CostReading reading =
            readCost(costFileOf(*choice), project.chain(Side::X).symbols(), project.chain(Side::Y).symbols());
        project.setCost(std::move(reading.cost));
        return reading.notices;
    }
    const auto notice = project.costPreset() ? presetNotice(*project.costPreset(), project.cost()) : std::nullopt;
    return notice ? Notices{*notice} : Notices();
}

CostRule readCostRule(const std::string &choice, bool advisesFlags)
{
    if (const auto preset = costPresetNamed(choice))
        return CostRule::of(*preset);
    const Source table = costFileOf(choice).inMemory();
    const auto between = [table, advisesFlags](const States &x, const States &y, Notices &notices) {
        try {
            CostReading reading = readCost(table, x, y);
            notices = std::move(reading.notices);
            return std::move(reading.cost);
        } catch (const AmbiguousInput &doubt) {
            throw InputError(advisesFlags ? doubt.what() : doubt.cause());
        }
    };
    return {between, table.part() + '#' + table.bytes()};
}

} // namespace lockstep
