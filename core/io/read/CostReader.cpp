#include "core/io/read/CostReader.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/NameMatching.h"
#include "core/io/read/Detection.h"
#include "core/io/read/FormulaCells.h"
#include "core/io/read/Vetting.h"
#include "core/io/text/Patterns.h"
#include "core/study/Doubts.h"

#include <QFileInfo>

#include <algorithm>
#include <numeric>

namespace lockstep {

namespace {

using NameSpan = std::span<const std::string>;

bool covers(NameSpan names, NameSpan states)
{
    return matchNames(states, names).count() == std::ssize(states);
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
    auto [places, respelling] = matchNames(axis.states, axis.names);
    const auto absent = std::ranges::count(places, -1);
    const auto spare = axis.length - std::ssize(axis.states);
    const bool isNumbered = isPlainNumbering(axis.names);
    // Numbers that a tool made up do not say that the table was meant for fewer states than it has.
    if (absent == 0 && (spare == 0 || !isNumbered)) {
        if (!respelling.empty())
            table.addNotice(Notice::Kind::Assumed, respelling);
        if (spare > 0)
            table.addNotice(Notice::Kind::Ignored,
                            concat("ignored ", counted(spare, axis.kind), " for states that chain ", axis.chain,
                                   " does not have."));
        return places;
    }
    if (absent > 0 && absent < std::ssize(places) && !isPlainNumbering(axis.states)
        && !(areMadeUp(axis.names) && !respelling.empty())) {
        throw InputError(concat(table.source, ": the cost has no ", axis.kind, " for state ",
                                inQuotes(axis.states[std::ranges::find(places, -1) - places.begin()]), " of chain ",
                                axis.chain, "."));
    }
    if (spare != 0)
        throw InputError(wrongShape);
    if (!axis.names.empty())
        table.addNotice(areMadeUp(axis.names) || areMadeUp(axis.states) ? Notice::Kind::Assumed
                                                                        : Notice::Kind::Doubtful,
                        concat("the ", axis.kind, "s are not named as the states of chain ", axis.chain,
                               " are, so they were matched by position."));
    std::iota(places.begin(), places.end(), 0);
    return places;
}

/// Zeros on one side of the diagonal and none on the other may be a half that was never filled in.
bool isHalfZero(const Matrix &cost)
{
    const auto isZeroAbove = [&](bool isTurned) {
        for (int i = 0; i < cost.rows(); ++i)
            for (int j = 0; j < i; ++j)
                if ((cost(i, j) == 0) != isTurned || (cost(j, i) == 0) == isTurned)
                    return false;
        return true;
    };
    return cost.rows() == cost.columns() && cost.rows() > 2 && (isZeroAbove(false) || isZeroAbove(true));
}

/// Where both chains have the same states, only the corner can say which is which, and one list of names serves both.
void heedTitles(Table &table, const ExpectedStates &states)
{
    if (table.values.rows() != table.values.columns())
        return;
    const auto share = [&](std::vector<std::string> &names, const std::vector<std::string> &others, NameSpan wanted) {
        if (!names.empty() || areMadeUp(others) || !covers(others, wanted) || std::ranges::equal(others, wanted))
            return;
        names = others;
        table.addNotice(Notice::Kind::Assumed, "the rows and the columns were taken to be in the same order.");
    };
    share(table.rowNames, table.columnNames, states.rows);
    share(table.columnNames, table.rowNames, states.columns);
    if ((table.rowsAre == RowsAre::Ends || matches(R"(^y\W+x$)", table.corner))
        && covers(table.rowNames, states.columns) && covers(table.columnNames, states.rows)) {
        table.values = table.values.transposed();
        std::swap(table.rowNames, table.columnNames);
        table.addNotice(Notice::Kind::Assumed,
                        "its titles say that the rows are the states of Y, so it was transposed.");
    }
}

CostReading costFromTable(Table table, const ExpectedStates &states)
{
    if (const auto place = std::ranges::find(table.values.values(), -Infinity) - table.values.values().begin();
        place < std::ssize(table.values.values()))
        throw InputError(table.placeOf(static_cast<int>(place / table.values.columns()),
                                       static_cast<int>(place % table.values.columns()))
                         + ": the entry is infinite. Every entry must be a finite number.");
    if (isHalfZero(table.values))
        table.addNotice(
            Notice::Kind::Doubtful,
            "one triangle is all zeros, and was read so. If the cost is symmetric, leave that triangle blank.");
    heedTitles(table, states);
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
    return {entriesAt(table.values, rows, columns), std::move(table.notices)};
}

/// A list with names must give every cost. In a sparse matrix, what is left out is zero.
Table tableFromEntries(const EntryList &list, const ExpectedStates &states)
{
    const bool isByName = !list.traits.empty();
    const auto placesIn = [isByName](NameSpan names, NameSpan wanted, int count) {
        std::vector<int> places = placesInOrder(count);
        return isByName ? matchNames(names, wanted).places : places;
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
    table.notices = list.notices;
    if (!isByName) {
        table.rowNames = list.rowNames;
        table.columnNames = list.columnNames;
    }
    return table;
}

CostReading readCostWith(const Source &source, const ExpectedStates &states, ReadOptions options)
{
    options.forCost = true;
    Content content = readContent(source, options, states);
    if (const auto *const list = std::get_if<EntryList>(&content);
        list && (list->emission != Emission() || list->meaning == EntryList::Meaning::Counts))
        list->refuse(0, "this is a model or a sequence, not a cost");
    return costFromTable(std::holds_alternative<Table>(content)
                             ? std::get<Table>(std::move(content))
                             : tableFromEntries(std::get<EntryList>(content), states),
                         states);
}

CostReading readCostBetween(const Source &source, NameSpan xs, NameSpan ys, const Parameters &parameters)
{
    if (xs.empty() || ys.empty())
        throw InputError(source.name() + ": a cost needs both chains first.");
    try {
        return readCostWith(source, {xs, ys}, {.parameters = parameters});
    } catch (const AmbiguousInput &doubt) {
        // Reading options are for the chains, so only a part of the file can be chosen.
        std::vector<ReadRemedy> parts;
        for (const ReadRemedy &remedy : doubt.remedies())
            if (const OptionWords words = wordsOf(remedy.options);
                !remedy.options.part.empty() && words.back().first == "part")
                parts.push_back({remedy.options, concat("#", remedy.options.part, " after the path")});
        if (parts.empty())
            throw InputError(doubt.cause());
        refuseWithWorkingRemedies(doubt.withRemedies(parts), [&](const ReadOptions &how) {
            const Matrix cost = readCostWith(source, {xs, ys}, how).cost;
            return cost.isEmpty() ? std::nullopt : std::optional(concat(cost.rows(), "×", cost.columns(), " costs"));
        });
    } catch (const InputError &error) {
        rethrowWithLackingParameter(error, source, parameters);
    }
}

/// A cost's file may bear the name of a preset that is newer than the script that names it.
std::optional<CostPreset> presetOrNoneIfFile(const std::string &name)
{
    const std::optional<CostPreset> preset = costPresetNamed(name);
    const bool isNewer = preset > CostPreset::Consonant; // the last preset of version 0.3, and new ones go after it
    return isNewer && QFileInfo(QString::fromStdString(name)).isFile() ? std::nullopt : preset;
}

void requireNoAttributes(const CostChoice &choice)
{
    if (!choice.on.empty())
        throw InputError("A cost from a table is not over attributes, so it cannot be limited to " + someOf(choice.on)
                         + '.');
}

Source costFileOf(const std::string &choice)
{
    Source source = Source::ofPath(choice);
    if (source.isOnDisk() && !QFileInfo::exists(QString::fromStdString(source.name())))
        throw InputError(
            concat(choice, ": the cost is neither a file nor one of ", withCommas(costPresetNames()), "."));
    return source;
}

} // namespace

CostReading readCost(const Source &source, const States &x, const States &y, const Parameters &parameters)
{
    try {
        return readCostBetween(source, x.names, y.names, parameters);
    } catch (const InputError &) {
        if (x.order() == 1 || x.order() != y.order())
            throw;
    }
    CostReading reading = readCostBetween(source, x.letters(), y.letters(), parameters);
    reading.cost = blockCost(reading.cost, x, y);
    reading.notices.push_back(
        Notice::ofFile(source.name(), Notice::Kind::Assumed,
                       concat("the cost of two blocks is the mean over their ", x.order(), " letters.")));
    return reading;
}

Notices applyCost(Project &project, const CostChoice &choice)
{
    const States x = project.chain(Side::X).symbols();
    const States y = project.chain(Side::Y).symbols();
    const std::optional<CostPreset> preset = choice.name ? presetOrNoneIfFile(*choice.name) : project.costPreset();
    Notices notices;
    if (preset && (choice.name || !choice.on.empty())) {
        project.setCost({*preset, choice.on});
    } else if (!preset) {
        requireNoAttributes(choice);
        if (choice.name) {
            CostReading reading = readCost(costFileOf(*choice.name), x, y, choice.parameters);
            project.setCost(std::move(reading.cost));
            notices = std::move(reading.notices);
            if (costPresetNamed(*choice.name))
                notices.push_back(Notice::ofFile(*choice.name, Notice::Kind::Assumed,
                                                 "this file was taken for the cost, and not the preset of its name."));
        }
    }
    std::ranges::move(doubtsAbout(project), std::back_inserter(notices));
    return notices;
}

CostRule readCostRule(const CostChoice &choice, bool advisesFlags)
{
    if (const auto preset = presetOrNoneIfFile(*choice.name))
        return CostRule::of(*preset, choice.on);
    requireNoAttributes(choice);
    // The threads that read it for each pair must not share parameters, so its formulas are worked out now.
    Source table = costFileOf(*choice.name).inMemory();
    if (ReadOptions options{.forCost = true}; !choice.parameters.isEmpty())
        if (Parsed parsed = unwrap(table, options); std::holds_alternative<Source>(parsed.content))
            table = withFormulasEvaluated(std::get<Source>(parsed.content), choice.parameters, true, parsed.notices)
                        .withoutPart();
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
