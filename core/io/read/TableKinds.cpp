#include "core/io/read/TableKinds.h"

#include "core/io/content/NameMatching.h"
#include "core/io/content/Records.h"
#include "core/io/content/StateTable.h"
#include "core/io/content/TableLayout.h"
#include "core/io/formats/EdgeList.h"
#include "core/io/formats/SequenceLayout.h"
#include "core/io/text/Vocabulary.h"

#include <algorithm>

namespace lockstep {

namespace {

bool isPlainlyMatrix(const TableSample &sample, const ReadOptions &options, const ExpectedStates &expected)
{
    if (!options.columns.empty() && !sample.rows.empty() && std::ranges::all_of(sample.rows.back().cells, isWhole))
        return false;
    if (const std::vector<std::string> top =
            sample.rows.empty() ? std::vector<std::string>() : sample.rows.front().texts();
        options.forCost && !top.empty() && top.front().empty()
        && std::ranges::equal(std::span(top).subspan(1), expected.columns))
        return true;
    const auto isOfSquare = [&sample](const CellRow &row) {
        return row.cells.size() == sample.rows.size() && row.count(Cell::Kind::Number) == std::ssize(sample.rows);
    };
    return namesItself(sample.rows)
        || (options.namesRecords() && !parseDecimal(options.column) && sample.rows.size() > 1
            && std::ranges::all_of(sample.rows, isOfSquare));
}

} // namespace

TableSample::TableSample(const Source &text)
    : source(text), start(text.firstText()), rows(firstRowsOf(start, text.separator()))
{
}

TableKind kindOf(const TableSample &sample, const ReadOptions &options, const ExpectedStates &expected)
{
    const ReadAs said = options.as;
    // Reading options are for both chains, so one that is plainly a matrix is not held to the other's columns.
    if (said != ReadAs::Sequence && said != ReadAs::Edges && options.from.empty()
        && isPlainlyMatrix(sample, options, expected))
        return TableKind::Matrix;
    const EdgeLikeness likeness = said == ReadAs::Sequence || said == ReadAs::Matrix
        ? EdgeLikeness::None
        : edgeLikenessOf(sample.source, sample.start, options);
    if (likeness == EdgeLikeness::Certain)
        return TableKind::Edges;
    if (options.namesRecords())
        return TableKind::Records;
    const bool isFree = said == ReadAs::Automatic && !options.forCost;
    if (isFree && sample.rows.size() > 1 && sample.rows.front().count(Cell::Kind::Number) == 0
        && sample.rows.back().count(Cell::Kind::Number) < 2 && hasOneColumnOfPaths(sample.start))
        return TableKind::Records;
    if (said == ReadAs::Sequence || (isFree && options.binning.isGiven() && isOneSeries(sample)))
        return TableKind::Sequences;
    if (likeness == EdgeLikeness::Possible)
        return TableKind::MatrixOrEdges;
    if (isFree && looksLikeSequence(sample.start))
        return TableKind::Sequences;
    // A long table is known by its first rows, and need not be held in memory to be refused.
    const bool isLong = options.rows.empty() && sample.rows.size() > 100;
    return isFree && isLong && isTableOfRecords(sample, options) ? TableKind::Records : TableKind::PerhapsMatrix;
}

bool isOneSeries(const TableSample &sample)
{
    std::ptrdiff_t numbers = 0;
    for (const CellRow &row : sample.rows) {
        if (row.filledWidth() > 1 && sample.rows.size() > 1)
            return false;
        numbers += row.count(Cell::Kind::Number);
    }
    return numbers > 2 && 2 * numbers > std::ssize(sample.rows);
}

bool isTableOfRecords(const TableSample &sample, const ReadOptions &options)
{
    if (sample.rows.size() < 3)
        return false;
    const RecordLayout layout = findRecords(sample.source, options);
    const auto hasWords = [](const CellRow &row) {
        return std::ranges::count(row.cells.begin() + 1, row.cells.end(), Cell::Kind::Text, &Cell::kind) > 0;
    };
    const auto even =
        std::ranges::count(sample.rows, layout.titles.size(), [](const CellRow &row) { return row.cells.size(); });
    return layout.titles.size() > 1 && 2 * even > std::ssize(sample.rows)
        && (2 * std::ranges::count_if(sample.rows, hasWords) > std::ssize(sample.rows) + 1
            || (layout.hasHeader && sample.rows.size() > 2 * layout.titles.size() + 2));
}

bool hasShapeOfChain(const Table &found, const ReadOptions &options)
{
    const bool sharesNames = matchNames(found.rowNames, found.columnNames).count() > 0;
    const bool isOfRecords = !found.columnNames.empty() && options.as == ReadAs::Automatic
        && std::ranges::all_of(found.values.values(), isWholeNumber)
        && (found.rowNames.empty() ? roleOf(found.columnNames.front()) == Role::Id
                                   : !sharesNames && roleOf(found.corner) == Role::Id);
    const int surplus = found.values.rows() - found.values.columns();
    if (isOfRecords || (surplus > found.values.columns() + 2 && !found.columnNames.empty()))
        return false;
    try {
        if (Table copy = surplus == 0 || sharesNames ? Table() : found; !copy.values.isEmpty())
            squareUp(copy); // its margins may be all that is in the way
        return true;
    } catch (const InputError &) {
        return false;
    }
}

} // namespace lockstep
