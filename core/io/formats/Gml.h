#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// By igraph.
EntryList readGml(std::string text, std::string_view source, const ReadOptions &options);

} // namespace lockstep
