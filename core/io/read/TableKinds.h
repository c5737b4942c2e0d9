#pragma once

// What lines of cells seem to be. These only look: they read nothing, and refuse nothing.

#include "core/base/Numeric.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/content/Table.h"
#include "core/io/text/DelimitedText.h"

namespace lockstep {

/// The beginning of a text, and its rows, which point into it.
struct TableSample {
    explicit TableSample(const Source &text);
    TableSample(const TableSample &) = delete;
    TableSample &operator=(const TableSample &) = delete;

    const Source &source;
    std::string start;
    std::vector<CellRow> rows;
};

enum class TableKind {
    Matrix,
    Edges,
    Sequences,
    Records,
    // These can be told only from the whole text.
    PerhapsMatrix,
    MatrixOrEdges
};

/// What the options say that it is, or else what its first rows show.
TableKind kindOf(const TableSample &sample, const ReadOptions &options, const ExpectedStates &expected);

/// A single row or a single column, mostly of numbers.
bool isOneSeries(const TableSample &sample);

/// Rows of one width, with words beyond the first column, or under a header far more of them than columns.
bool isTableOfRecords(const TableSample &sample, const ReadOptions &options);

/// Whether it has the shape of a chain, or can be given that by its names. A wide table can be square by chance.
bool hasShapeOfChain(const Table &found, const ReadOptions &options);

inline bool isWhole(const Cell &cell)
{
    return isWholeNumber(cell.number);
}

} // namespace lockstep
