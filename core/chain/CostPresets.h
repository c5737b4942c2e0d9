// The costs that follow from the states' names, degrees or labels, so that no table of costs is needed.
#pragma once

#include "core/base/Api.h"
#include "core/base/Matrix.h"
#include "core/base/Notice.h"

#include <optional>
#include <string>

namespace lockstep {

/// What is known of a state, besides its name.
struct StateTraits {
    std::optional<double> degree = {}; ///< The total weight of its edges, or of its observed moves.
    std::optional<std::string> label = {};
    std::vector<std::string> block = {}; ///< Its letters, in a chain of order 2 or more.

    bool operator==(const StateTraits &) const = default;
};

/// The states of one chain, as a cost sees them.
struct LOCKSTEP_API States {
    std::span<const std::string> names;
    std::span<const StateTraits> traits = {}; ///< Empty, or one for each name.

    /// The length of every state's block, or 1.
    int order() const;
    /// The distinct letters of the blocks, or the names.
    std::vector<std::string> letters() const;
};

/// A cost that follows from the states. On blocks of equal length, those of names and notes are means over the block.
enum class CostPreset { Mismatch, Absolute, Squared, Degree, StandardizedDegree, Label, Octave, Tiered, Consonant };

/// As the command line and project files spell it.
LOCKSTEP_API std::string_view nameOf(CostPreset preset);
LOCKSTEP_API std::optional<CostPreset> costPresetNamed(std::string_view name);
LOCKSTEP_API std::vector<std::string> costPresetNames();

/// Throws InputError if the states lack what the preset needs.
LOCKSTEP_API Matrix presetCost(CostPreset preset, const States &x, const States &y);

/// A warning if the preset makes every pair cost the same because the chains share no name or label.
LOCKSTEP_API std::optional<Notice> presetNotice(CostPreset preset, const Matrix &cost);

} // namespace lockstep
