#pragma once

// Writes the .lockstep format, which docs/formats.md describes. Reading it needs Qt, and is in core/io/store.

#include "core/base/JsonWriter.h"
#include "core/project/Project.h"

namespace lockstep {

inline constexpr std::string_view ProjectFormatName = "lockstep-project";
inline constexpr int ProjectFormatVersion = 9;
inline constexpr std::string_view CopyOfX = "copy of x";
inline constexpr std::array<std::string_view, 5> StartKindNames{"usual", "uniform", "stationary", "given", "observed"};

inline constexpr std::array<std::string_view, 3> StepRowsNames{"pooled", "by-step", "history"};

void writeTiming(JsonWriter &json, const Timing &timing);
/// A field for each option on which a result can depend.
void writeOptionFields(JsonWriter &json, const SolverOptions &options);
void writeProject(const Project &project, const TextSink &sink);

} // namespace lockstep
