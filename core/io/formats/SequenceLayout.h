#pragma once

#include "core/io/content/ReadOptions.h"
#include "core/io/text/FieldScanner.h"

namespace lockstep {

/// How a text's observations are written. Of the readings that are possible, it is the one under which they recur.
struct SequenceLayout {
    enum class Unit {
        Fields,
        Letters,
        Fasta,
        Records ///< It is a table with a header, and the options must say which columns to take.
    };

    Unit unit = Unit::Fields;
    Dialect dialect = {};
    bool isOnePerLine = false; ///< Otherwise each line is a sequence.
    bool hasTitle = false;
    bool hasIds = false; ///< The first field of each line.
    std::vector<std::string> assumptions = {};
};

SequenceLayout findSequenceLayout(const Source &source, const ReadOptions &options);

/// Words, paths, or one line or column of numbers that recur, which are not laid out as a table.
bool looksLikeSequence(std::string_view start);

/// "user,path" over "u1,Home > Cart": the steps are in one column, and the others are no part of them.
bool hasOneColumnOfPaths(std::string_view start);
bool looksLikeFasta(const Source &source, std::string_view start);

} // namespace lockstep
