#include "core/base/Text.h"
#include "core/io/content/StateTable.h"
#include "core/io/content/TableLayout.h"
#include "core/io/formats/EdgeList.h"
#include "core/io/formats/SequenceLayout.h"
#include "core/io/formats/Sequences.h"
#include "core/io/read/Detection.h"
#include "core/io/read/TableDoubts.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

namespace {

/// The whole text, if there is room to split it into cells. Its first rows show how many there are to a line.
std::string wholeText(const TableSample &sample, const ReadOptions &options)
{
    std::string text = sample.source.text();
    std::size_t width = 0;
    for (const CellRow &row : sample.rows)
        width = std::max(width, row.cells.size());
    const auto lines =
        static_cast<double>(std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r')) + 1);
    const double mostPerLine = std::ceil(static_cast<double>(text.size()) / lines); // a cell takes at least a byte
    requireRoomForTable(lines - (text.ends_with('\n') ? 1 : 0), std::min(static_cast<double>(width), mostPerLine),
                        sizeof(Cell), sample.source.name(), options.memoryLimit);
    return text;
}

Content readMatrixOrEdges(const TableSample &sample, bool mayBeEdges, const ReadOptions &options,
                          const ExpectedStates &expected)
{
    refuseIfThreeEdges(sample, options);
    const std::string text = wholeText(sample, options);
    std::string cause;
    try {
        Table found = parseTable(text, sample.source.name(), expected, options, sample.source.separator());
        const int surplus =
            found.values.rows() - (options.forCost ? static_cast<int>(expected.rows.size()) : found.values.columns());
        if (!(mayBeEdges && surplus > 1 && found.values.columns() <= 3)
            && (options.forCost || hasShapeOfChain(found, options)))
            return found;
        cause = surplus == 0 ? concat(found.placeOfWhole(), ": the table is square, but its first column is of ids.")
                             : notSquare(found);
    } catch (const InputError &error) {
        cause = error.what();
    }
    if (!mayBeEdges)
        refuseMatrix(cause, sample, options);
    refuseIfPanel(sample, options);
    return readEdgeList(sample.source, text, options);
}

} // namespace

Content readDelimited(const Source &source, const ReadOptions &options, const ExpectedStates &expected)
{
    const TableSample sample(source);
    if (source.form() == Source::Form::Sequence || source.form() == Source::Form::Sequences
        || looksLikeFasta(source, sample.start))
        return readSequences(source, options);
    const TableKind kind = kindOf(sample, options, expected);
    if (kind != TableKind::Edges)
        refuseIfFractionsBecameDates(sample, options);
    switch (kind) {
    case TableKind::Matrix:
        return parseTable(wholeText(sample, options), source.name(), expected, options, source.separator());
    case TableKind::Edges:
        return readEdgeList(source, wholeText(sample, options), options);
    case TableKind::Sequences:
        return readSequences(source, options);
    case TableKind::Records:
        return readRecords(source, options);
    default:
        return readMatrixOrEdges(sample, kind == TableKind::MatrixOrEdges, options, expected);
    }
}

} // namespace lockstep
