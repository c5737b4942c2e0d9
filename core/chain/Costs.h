#pragma once

#include "core/base/Matrix.h"
#include "core/base/Notice.h"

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
enum class CostPreset {
    Mismatch,           ///< 0 where the names are equal, else 1.
    Absolute,           ///< |x − y|, for names that are numbers.
    Squared,            ///< (x − y)², for names that are numbers.
    Degree,             ///< The squared difference of weighted degrees.
    StandardizedDegree, ///< The same, with each degree divided by its graph's total.
    Label,              ///< 0 where the labels are equal, else 1.
    Octave,             ///< 0 for the same note in any octave, else 1.
    Tiered,             ///< 0 for that, 1 for a perfect consonance, 2 for an imperfect one, else 10.
    Consonant           ///< 1 for a dissonance, else 0.
};

inline bool isBetweenNotes(CostPreset preset)
{
    return preset >= CostPreset::Octave;
}

std::span<const CostPreset> costPresets();

/// As the command line and project files spell it.
std::string_view nameOf(CostPreset preset);
std::optional<CostPreset> costPresetNamed(std::string_view name);

/// Throws InputError if the states lack what the preset needs.
Matrix presetCost(CostPreset preset, const States &x, const States &y);

/// The mean over each pair of blocks of a cost between their letters(). The orders must be equal.
Matrix blockCost(const Matrix &letterCost, const States &x, const States &y);

/// A warning if the preset makes every pair cost the same because the chains share no name or label.
std::optional<Notice> presetNotice(CostPreset preset, const Matrix &cost);

} // namespace lockstep
