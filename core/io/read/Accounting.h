#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"
#include "core/project/Origin.h"

namespace lockstep {

/// Whether the option with this flag's name has any use for such a file.
bool appliesTo(EntryList::Shape shape, std::string_view option);

/// Adds a notice for the options that were given and do not apply to what the file was read as.
void noteUnusedOptions(EntryList &list, const ReadOptions &options, bool wasScaleConverted);

Origin originOf(const Source &source, const EntryList &list, ReadOptions options);

} // namespace lockstep
