#pragma once

#include "core/base/Matrix.h"

#include <optional>
#include <string>

namespace lockstep {

/// A cost that follows from the states' names.
enum class CostPreset {
    Mismatch, ///< 0 where the names are equal, else 1.
    Absolute, ///< |x − y|, for names that are numbers.
    Squared   ///< (x − y)², for names that are numbers.
};

std::span<const CostPreset> costPresets();
/// As the command line and project files spell it.
std::string_view nameOf(CostPreset preset);
std::optional<CostPreset> costPresetNamed(std::string_view name);

/// Throws InputError if the preset needs numbers and a name is not one.
Matrix presetCost(CostPreset preset, std::span<const std::string> xNames, std::span<const std::string> yNames);

/// A warning if the preset makes every pair cost the same because the chains share no state name.
std::optional<std::string> presetNotice(CostPreset preset, const Matrix &cost);

} // namespace lockstep
