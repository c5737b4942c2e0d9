#pragma once

// Writes the "settings" of a project. core/io/store/SettingsFields.h reads them.

#include "core/base/JsonWriter.h"
#include "core/project/Project.h"

namespace lockstep {

inline constexpr std::array<std::string_view, 4> StartKindNames{"usual", "uniform", "stationary", "given"};

/// A field for each option on which a result can depend.
void writeOptionFields(JsonWriter &json, const SolverOptions &options);
void writeSettings(JsonWriter &json, const Project &project);

} // namespace lockstep
