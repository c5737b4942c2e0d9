// The table of preset costs, with what each needs of the states.
#pragma once

#include "core/base/Phrase.h"
#include "core/chain/CostPresets.h"

namespace lockstep {

/// One row of the table in Costs.cpp, which the help, the menus and the checks all read.
struct CostDescription {
    /// What it needs to know of each state.
    enum class Reads { Names, Numbers, Degrees, Labels, Notes };

    CostPreset preset;
    std::string_view name; ///< As the command line and project files spell it.
    Reads reads;
    Phrase choice; ///< What follows "Cost:" in the window's question.
    Phrase explanation;
    Matrix (*tabulate)(const CostDescription &, const States &x, const States &y);
};

std::span<const CostDescription> costPresets();
const CostDescription &descriptionOf(CostPreset preset);
bool isBetweenNotes(CostPreset preset);
/// The names, each group with what it suits, for a program's help.
std::string costPresetHelp();

/// The mean over each pair of blocks of a cost between their letters(). The orders must be equal.
Matrix blockCost(const Matrix &letterCost, const States &x, const States &y);

} // namespace lockstep
