#pragma once

#include "core/base/Notice.h"
#include "core/chain/Costs.h"
#include "core/io/formulas/Formula.h"
#include "core/io/text/Source.h"
#include "core/study/Collection.h"

namespace lockstep {

struct CostReading {
    Matrix cost; ///< A row for each state of X, and a column for each of Y.
    Notices notices;
};

/// Aligns a table with the states by name, or failing that by position. For chains of blocks, it may instead be
/// a table between their letters. Throws InputError if nothing fits.
CostReading readCost(const Source &source, const States &x, const States &y, const Parameters &parameters = {});

/// A cost as the user names it.
struct CostChoice {
    std::optional<std::string> name = {}; ///< Of a preset, or else a path.
    std::vector<std::string> on = {};     ///< The attributes that the preset is limited to.
    Parameters parameters = {};           ///< For the formulas of a table.
};

/// Gives the project this cost. With no name, it keeps its own, on any attributes that are named. Returns the doubts
/// about the problem that it then has, and what there is to say of reading the cost.
Notices applyCost(Project &project, const CostChoice &choice);

/// Likewise, for any pair of a collection. It must have a name, and a table is read now. A program without flags is
/// given no advice on them.
CostRule readCostRule(const CostChoice &choice, bool advisesFlags = true);

} // namespace lockstep
