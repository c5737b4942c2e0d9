#pragma once

// The .lockstep format, which docs/formats.md describes. Every failure is an InputError that names the place.

#include "core/io/text/TextFile.h"
#include "core/project/ProjectWriter.h"

namespace lockstep {

/// By its name, or failing that by its content.
bool isProjectFile(const std::string &path);

/// `notices`, if given, gets a warning that names the keys that were not used.
Project parseProject(std::string_view text, std::string_view source, Notices *notices = nullptr);
Project readProjectFile(const std::string &path, Notices *notices = nullptr);

/// Throws if there is a file here that this version cannot read as a project, since replacing it would lose it.
void requireReplaceableByProject(const std::string &path);

/// Atomic, and only where requireReplaceableByProject() allows.
void writeProjectFile(const std::string &path, const Project &project);

} // namespace lockstep
