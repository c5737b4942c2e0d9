// The table of preset costs, with what each needs of the states.
#pragma once

#include "core/base/Phrase.h"
#include "core/chain/Attributes.h"
#include "core/chain/CostPresets.h"

namespace lockstep {

struct CostDescription;

struct CostRequest {
    const CostDescription &cost;
    const States &x;
    const States &y;
    std::span<const std::string> attributes = {}; ///< Those that were chosen, for a cost over attributes.
};

/// One row of the table in Costs.cpp, which the help, the menus and the checks all read.
struct CostDescription {
    /// What it needs to know of each state.
    enum class Reads { Names, Order, Moves, Numbers, NumericAttributes, Attributes, Degrees, Labels, Notes };

    CostPreset preset;
    std::string_view name; ///< As the command line and project files spell it.
    Reads reads;
    Phrase choice; ///< What follows "Cost:" in the window's question.
    Phrase explanation;
    Matrix (*tabulate)(const CostRequest &);

    /// Empty unless it is over attributes, which the user may choose among.
    std::optional<AttributeKinds> attributeKinds() const;
};

std::span<const CostDescription> costPresets();
const CostDescription &descriptionOf(CostPreset preset);
bool isBetweenNotes(CostPreset preset);
/// Whether the states have the kind of thing that it reads. A missing value may still make it refuse them.
bool appliesTo(CostPreset preset, const States &x, const States &y);
/// What abs and squared take the states for: their names, or else the values of their bins. Empty if they are neither.
std::vector<double> levelsOf(const States &states);
/// The names, each group with what it suits, for a program's help.
std::string costPresetHelp();

/// The mean over each pair of blocks of a cost between their letters(). The orders must be equal.
Matrix blockCost(const Matrix &letterCost, const States &x, const States &y);

} // namespace lockstep
