// The costs that follow from the states' names, attributes or moves, so that no table of costs is needed.
#pragma once

#include "core/base/Api.h"
#include "core/base/Matrix.h"
#include "core/base/Notice.h"
#include "core/chain/States.h"

#include <optional>
#include <string>

namespace lockstep {

/// A cost that follows from the states. On blocks of equal length, those of names and notes are means over the block.
enum class CostPreset {
    Mismatch,
    Absolute,
    Squared, ///< Between Gaussian emissions, the squared 2-Wasserstein distance.
    Degree,
    StandardizedDegree,
    Label,
    Octave,
    Tiered,
    Consonant,
    Euclidean,
    SquaredEuclidean,
    Manhattan,
    Cosine,
    Hamming,
    Rank,
    Hops,
    Above
};

/// As the command line and project files spell it.
LOCKSTEP_API std::string_view nameOf(CostPreset preset);
LOCKSTEP_API std::optional<CostPreset> costPresetNamed(std::string_view name);
LOCKSTEP_API std::vector<std::string> costPresetNames();

/// Throws InputError if the states lack what the preset needs.
LOCKSTEP_API Matrix presetCost(CostPreset preset, const States &x, const States &y);
/// The same, over only the attributes named in `on`. With none, it takes all that both chains have.
LOCKSTEP_API Matrix presetCost(CostPreset preset, const States &x, const States &y, std::span<const std::string> on);

/// A warning if the preset makes every pair cost the same because the chains share no name or label.
LOCKSTEP_API std::optional<Notice> presetNotice(CostPreset preset, const Matrix &cost);

} // namespace lockstep
