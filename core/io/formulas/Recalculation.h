#pragma once

// Keeps a project's formulas and their values in step with its parameters. Each function is an edit of the project. It
// throws InputError, naming the place, if a formula is none, or if its value will not do there.

#include "core/project/Project.h"

namespace lockstep {

// These take a formula as it was typed. A name that is new becomes a parameter, at the value that changes the number
// least. A formula that names no parameter is kept as its value.
void setProbabilityFormula(Project &project, Side side, int from, int to, const std::string &formula);
void setCostFormula(Project &project, int row, int column, const std::string &formula);
void setSettingFormula(Project &project, Side side, const std::string &setting, const std::string &formula);

/// Finds every formula's value anew, and makes each member of a family from its entry in `recipes`. A row that is valid
/// must stay so. A member whose states are the same keeps their positions.
void recalculate(Project &project, Recipes recipes, ChainDraft::Placing placing = ChainDraft::Placing::Tidy);

void forgetUnusedParameters(Project &project);

} // namespace lockstep
