#pragma once

#include "core/io/content/EntryList.h"

namespace lockstep {

/// By igraph.
EntryList readGml(std::string text, std::string_view source);

} // namespace lockstep
