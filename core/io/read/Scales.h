#pragma once

// Numbers that stand for probabilities on another scale: rates and logarithms.

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/content/Table.h"

namespace lockstep {

/// Why a number cannot be a probability or a weight.
std::optional<std::string> faultOfWeight(double value);

/// Throws for the first entry that a chain's table cannot have under these options: an AmbiguousInput if the table
/// might hold rates or logarithms.
void requireWeights(const Table &table, const ReadOptions &options);

/// Turns rates or logarithms into probabilities, if the options or the file say so, and throws likewise.
/// Returns whether it did. The rows of its result are those of the file, even under `transpose`.
bool convertScale(EntryList &list, const ReadOptions &options);

} // namespace lockstep
