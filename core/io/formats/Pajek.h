#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// One network, in any mixture of arcs, edges, their lists and a matrix. igraph's reader is not used, because it gives
/// a whole network one direction, and Pajek itself writes both kinds of section.
EntryList readPajek(std::string_view text, std::string_view source, const ReadOptions &options);

} // namespace lockstep
