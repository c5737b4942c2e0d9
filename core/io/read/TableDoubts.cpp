#include "core/io/read/TableDoubts.h"

#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/Content.h"
#include "core/io/content/RecordRoles.h"
#include "core/io/formats/EdgeColumns.h"
#include "core/io/formats/Sequences.h"
#include "core/io/text/Times.h"
#include "core/io/text/Vocabulary.h"

#include <algorithm>
#include <array>
#include <set>

namespace lockstep {

namespace {

/// Whole numbers or words, few of them distinct.
bool couldBeObservations(const TableSample &sample)
{
    std::set<std::string_view> distinct;
    std::size_t cells = 0;
    for (const CellRow &row : std::span(sample.rows).subspan(sample.rows.size() > 2 ? 1 : 0)) {
        for (const Cell &cell : std::span(row.cells).subspan(1)) {
            if (!isWhole(cell))
                return false;
            distinct.insert(cell.raw);
            ++cells;
        }
    }
    return cells > 0 && 3 * distinct.size() <= cells;
}

/// Each row begins where the last one ended, or just after, and lasts longer than one.
bool areIntervals(const TableSample &sample)
{
    for (std::size_t k = 0; k < sample.rows.size(); ++k) {
        const double gap = k == 0 ? 0 : sample.rows[k].at(0).number - sample.rows[k - 1].at(1).number;
        if (sample.rows[k].filledWidth() != 3 || sample.rows[k].at(1).number - sample.rows[k].at(0).number <= 1
            || gap < 0 || gap > 1)
            return false;
    }
    return sample.rows.size() > 3;
}

bool areRaggedWholeNumbers(const TableSample &sample)
{
    return std::ranges::any_of(
               sample.rows,
               [&sample](const CellRow &row) { return row.filledWidth() != sample.rows.front().filledWidth(); })
        && std::ranges::all_of(sample.rows, [](const CellRow &row) {
               return row.count(Cell::Kind::Text) == 0 && std::ranges::all_of(row.cells, isWhole);
           });
}

} // namespace

void refuseIfFractionsBecameDates(const TableSample &sample, const ReadOptions &options)
{
    if (options.namesRecords() || !options.from.empty() || sample.rows.size() < 2
        || sample.rows.size() > sample.rows.back().cells.size() + 1)
        return;
    const auto isDate = [](const Cell &cell) { return cell.kind == Cell::Kind::Text && looksLikeDate(cell.raw); };
    const auto isEntry = [&](const Cell &cell) { return cell.kind != Cell::Kind::Text || isDate(cell); };
    const auto body = std::span(sample.rows).subspan(1);
    const auto dated = std::ranges::find_if(
        body, [&](const CellRow &row) { return std::any_of(row.cells.begin() + 1, row.cells.end(), isDate); });
    if (dated != body.end() && sample.rows.size() + 1 >= sample.rows.back().cells.size()
        && std::ranges::all_of(
            body, [&](const CellRow &row) { return std::all_of(row.cells.begin() + 1, row.cells.end(), isEntry); }))
        throw InputError(concat(sample.source.name(), ", line ", dated->line, ": ",
                                inQuotes(std::find_if(dated->cells.begin() + 1, dated->cells.end(), isDate)->raw),
                                " is a date, not a number. A spreadsheet makes one of a fraction such as 1/2."));
}

void refuseIfThreeEdges(const TableSample &sample, const ReadOptions &options)
{
    const auto isEdge = [](const CellRow &row) {
        return row.count(Cell::Kind::Number) == 3 && row.cells.size() == 3 && isWhole(row.cells[0])
            && isWhole(row.cells[1]);
    };
    if (options.as == ReadAs::Automatic && options.direction != Direction::Automatic && !options.forCost
        && sample.rows.size() == 3 && std::ranges::all_of(sample.rows, isEdge) && shareValues(sample.rows, 0, 1))
        throw AmbiguousInput(sample.source.name() + ": these could be three edges with their weights, or a matrix.",
                             {remedyWith(options, "as", "edges"), remedyWith(options, "as", "matrix")});
}

void refuseMatrix(const std::string &cause, const TableSample &sample, const ReadOptions &options)
{
    if (options.as == ReadAs::Automatic && !options.forCost && isOneSeries(sample)
        && sample.rows.size() + sample.rows.front().cells.size() > FewestInASeries)
        throw AmbiguousInput(cause, {remedyWithBins(options)});
    if (options.as == ReadAs::Automatic && !options.forCost && areRaggedWholeNumbers(sample))
        throw AmbiguousInput(cause, {remedyWith(options, "as", "sequence", "if each line is a sequence")});
    const bool isRecords = options.as == ReadAs::Automatic && !options.forCost && isTableOfRecords(sample, options);
    if (options.as != ReadAs::Automatic || options.forCost || (!isRecords && !couldBeObservations(sample)))
        throw InputError(cause);
    const RecordLayout layout = findRecords(sample.source, options);
    std::vector<ReadRemedy> remedies = recordRemedies(layout, options);
    if (!layout.hasHeader && !guessRoles(layout).isPanel) {
        const bool isNarrow = layout.titles.size() <= 3;
        remedies.resize(isNarrow && isRecords ? remedies.size() : 0, {});
        remedies.insert(isNarrow ? remedies.end() : remedies.begin(),
                        isNarrow ? remedyWith(options, "as", "edges", "if each line is a move")
                                 : remedyWith(options, "as", "sequence", "if each line is a sequence"));
    }
    if (isRecords && layout.hasHeader)
        readRecords(sample.source, options); // which refuses, in its own words
    if (remedies.empty())
        throw InputError(cause);
    throw AmbiguousInput(isRecords ? sample.source.name() + ": this is not a matrix, but a table with no header."
                                   : cause,
                         remedies, isRecords ? layout.titles : std::vector<std::string>());
}

void refuseIfPanel(const TableSample &sample, const ReadOptions &options)
{
    if (options.as != ReadAs::Automatic || options.forCost || options.direction != Direction::Automatic)
        return;
    if (areIntervals(sample))
        throw AmbiguousInput(
            sample.source.name()
                + ": its columns could be a start, an end and a state, or the ends and the weight of an edge.",
            {remedyWith(options, "column", "3", "if each line is a spell"),
             remedyWith(options, "as", "edges", "if it is an edge")});
    const RecordLayout layout = findRecords(sample.source, options);
    const RecordRoles roles = layout.titles.size() == 3 ? guessRoles(layout) : RecordRoles();
    if (!roles.isPanel || roles.states != std::vector{2} || isWeight(roleOf(layout.titles[2])))
        return;
    // An edge list that is sorted looks the same, but there each id does not have every time.
    std::array<std::set<std::string>, 3> values;
    for (const Record &row : layout.sample)
        for (const int column : {0, 1, 2})
            values.at(column).insert(row[column]);
    const std::size_t grid = values[0].size() * values[1].size();
    const bool isCutShort =
        sample.rows.size() >= 200 && layout.sample.size() + std::max(values[0].size(), values[1].size()) > grid;
    if (values[0] == values[1] || (5 * layout.sample.size() < 4 * grid && !isCutShort)
        || 2 * values[2].size() > layout.sample.size())
        return;
    std::vector<ReadRemedy> remedies = recordRemedies(layout, options);
    remedies.push_back(remedyWith(options, "as", "edges", "if each line is an edge"));
    throw AmbiguousInput(
        sample.source.name()
            + ": its columns could be an id, a time and a state, or the ends and the weight of an edge.",
        remedies, layout.titles);
}

} // namespace lockstep
