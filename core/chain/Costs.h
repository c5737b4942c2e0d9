#pragma once

#include "core/base/Matrix.h"
#include "core/base/Notice.h"
#include "core/base/Phrase.h"

#include <optional>
#include <string>

namespace lockstep {

/// What a file said about a state, besides its name.
struct StateTraits {
    std::optional<double> degree = {}; ///< The total weight of its edges, or of its observed moves.
    std::optional<std::string> label = {};
    std::vector<std::string> block = {}; ///< Its letters, in a chain of order 2 or more.

    bool operator==(const StateTraits &) const = default;
};

/// The states of one chain, as a cost sees them.
struct States {
    std::span<const std::string> names;
    std::span<const StateTraits> traits = {}; ///< Empty, or one for each name.

    /// The length of every state's block, or 1.
    int order() const;
    /// The distinct letters of the blocks, or the names.
    std::vector<std::string> letters() const;
};

/// A cost that follows from the states. On blocks of equal length, those of names and notes are means over the block.
enum class CostPreset { Mismatch, Absolute, Squared, Degree, StandardizedDegree, Label, Octave, Tiered, Consonant };

/// One row of the table in Costs.cpp, which the help, the menus and the checks all read.
struct CostDescription {
    /// What it needs to know of each state.
    enum class Reads { Names, Numbers, Degrees, Labels, Notes };

    CostPreset preset;
    std::string_view name; ///< As the command line and project files spell it.
    Reads reads;
    Phrase explanation;
    Matrix (*tabulate)(const CostDescription &, const States &x, const States &y);
};

std::span<const CostDescription> costPresets();
const CostDescription &descriptionOf(CostPreset preset);
std::string_view nameOf(CostPreset preset);
std::optional<CostPreset> costPresetNamed(std::string_view name);
bool isBetweenNotes(CostPreset preset);
/// The names, each group with what it suits, for a program's help.
std::string costPresetHelp();

/// Throws InputError if the states lack what the preset needs.
Matrix presetCost(CostPreset preset, const States &x, const States &y);

/// The mean over each pair of blocks of a cost between their letters(). The orders must be equal.
Matrix blockCost(const Matrix &letterCost, const States &x, const States &y);

/// A warning if the preset makes every pair cost the same because the chains share no name or label.
std::optional<Notice> presetNotice(CostPreset preset, const Matrix &cost);

} // namespace lockstep
