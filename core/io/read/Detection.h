#pragma once

#include "core/io/content/Content.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// Recognises the format, by content where it can, and parses it. Only a cost has `expected` states.
Content readContent(const Source &source, ReadOptions options, const ExpectedStates &expected);

/// The first half of that, which leaves cells and observations unread. It adds to the options what the path's ending
/// after # says.
Parsed unwrap(const Source &source, ReadOptions &options);

/// What follows # in a path: a part of the file, some rows, or both, as in "Sheet1#arm=drug".
struct PathChoice {
    explicit PathChoice(const std::string &suffix);

    /// Fills in what the options leave open.
    void complete(ReadOptions &options) const;

    std::string part;
    std::string cells;
    std::string rows;
};

/// Decides whether lines of cells are a matrix, a list of edges, sequences or a table of observations, and reads them.
Content readDelimited(const Source &source, const ReadOptions &options, const ExpectedStates &expected);

} // namespace lockstep
