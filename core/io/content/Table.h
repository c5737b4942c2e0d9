#pragma once

#include "core/base/Matrix.h"
#include "core/base/Notice.h"

#include "core/io/content/Banners.h"
#include "core/io/content/ReadOptions.h"
#include <string>

namespace lockstep {

/// A block of numbers from a file, with the names that stood around it.
struct Table {
    std::string source;
    Matrix values;
    std::vector<std::string> rowNames; ///< Empty if it had none; likewise the columns.
    std::vector<std::string> columnNames;
    std::vector<int> lines; ///< Of each row; empty if the format has no lines.
    int firstColumn = 1;    ///< The file's column of the first number.
    bool hasPercentSigns = false;
    std::string corner;
    RowsAre rowsAre = RowsAre::Unsaid;
    Notices notices;

    int lineOf(int row) const { return lines.empty() ? 0 : lines[row]; }
    std::string placeOfWhole() const;
    /// "weather.csv, line 3" and "weather.csv, line 3, column 2".
    std::string placeOf(int row) const;
    std::string placeOf(int row, int column) const;
    void addNotice(Notice::Kind kind, std::string text);
};

/// A small file can unpack to a huge table. Throws InputError, with the estimate, if reading one of this shape takes
/// more than `memoryLimit` (0: what is free). `bytesPerCell` is what the format's own parser holds besides.
void requireRoomForTable(double rows, double columns, double bytesPerCell, std::string_view source, double memoryLimit);

/// With no names. Throws InputError if an entry is NaN or +∞. The logarithm of 0 may stand.
Table tableOf(Matrix values, std::string_view source);

/// What the rows and columns should be, which tells names that are numbers from data. Empty means square.
struct ExpectedStates {
    std::span<const std::string> rows;
    std::span<const std::string> columns;
};

/// Finds the table in delimited text. Throws InputError, naming the place, if it is ragged or holds a non-number.
Table parseTable(std::string_view text, std::string_view source, const ExpectedStates &expected = {},
                 const ReadOptions &options = {}, char separator = 0);

/// Writes the names too, where there are any. parseTable() reads it back exactly.
std::string formatTable(const Matrix &values, std::span<const std::string> rowNames,
                        std::span<const std::string> columnNames, char separator);

/// Whether there are `count` of them, all different.
bool areDistinctNames(std::span<const std::string> names, int count);
/// Whether the names are 0, 1, 2, … or 1, 2, 3, …, as tools number what nobody named.
bool isPlainNumbering(std::span<const std::string> names);

} // namespace lockstep
