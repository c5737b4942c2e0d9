#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/Table.h"

#include "core/io/content/ListedGraph.h"
#include "core/io/text/Source.h"
#include <variant>

namespace lockstep {

/// What a format's parser finds in a file, before it is decided what the numbers mean.
using Content = std::variant<Table, EntryList>;

/// Many formats are only a wrapping for cells or observations. Those give a Source, which is read as text is.
struct Parsed {
    std::variant<Table, EntryList, ListedGraph, Source> content;
    Notices notices = {};
    bool hasParts = false; ///< The format does, so the options' part was heeded.
};

/// A vector of fewer numbers is more likely a mistaken matrix than measurements.
inline constexpr std::size_t FewestInASeries = 12;

/// A table, or observations: one sequence if it is a vector of values that recur, and one for each row if the
/// options ask for sequences. NaN is then a missing observation.
Parsed parsedArray(Matrix values, const std::string &source, const ReadOptions &options);

/// Each is a sequence. An empty observation is missing.
Source sourceOfSequences(const std::vector<std::vector<std::string>> &sequences, const std::string &name);

} // namespace lockstep
