#pragma once

// Writes the .lockstep format, which docs/formats.md describes. Reading it needs Qt, and is in core/io/store.

#include "core/base/JsonWriter.h"
#include "core/project/Project.h"

namespace lockstep {

inline constexpr std::string_view ProjectFormatName = "lockstep-project";
inline constexpr int ProjectFormatVersion = 6;

void writeProject(const Project &project, const TextSink &sink);

} // namespace lockstep
