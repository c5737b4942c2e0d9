#pragma once

#include "core/base/Notice.h"
#include "core/chain/Costs.h"
#include "core/io/text/Source.h"
#include "core/study/Collection.h"

namespace lockstep {

struct CostReading {
    Matrix cost; ///< A row for each state of X, and a column for each of Y.
    Notices notices;
};

/// Aligns a table with the states by name, or failing that by position. For chains of blocks, it may instead be
/// a table between their letters. Throws InputError if nothing fits.
CostReading readCost(const Source &source, const States &x, const States &y);

/// Gives the project this cost, which is the name of a preset or else a path. With no choice, it keeps its own.
/// Returns what there is to say about the cost that it then has.
Notices applyCost(Project &project, const std::optional<std::string> &choice);

/// Likewise, for any pair of a collection. The table is read now. A program without flags is given no advice on them.
CostRule readCostRule(const std::string &choice, bool advisesFlags = true);

} // namespace lockstep
