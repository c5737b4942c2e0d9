#pragma once

#include "core/io/content/EntryList.h"

namespace lockstep {

/// NetworkX's node-link form, PyDTMC's list of moves, or an object of objects: {"a": {"b": 1}}.
EntryList readJsonGraph(std::string_view text, std::string_view source);

} // namespace lockstep
