#pragma once

// A chain of 30,000 states is a megabyte of arrows, and 7 GB as a table. These refuse before such a table is made.

#include "core/project/Project.h"

namespace lockstep {

/// Throws InputError if the table would have over ten million cells. `advice` says what to do instead.
void requireSmallTable(int rows, int columns, std::string_view what, std::string_view advice);

/// As Project::replaceChain(), which makes a cost for every pair. If that would be such a table, and the problem
/// would not fit in memory, this throws InputError first.
std::optional<Notice> replaceChainIfItFits(Project &project, Side side, ChainDraft chain);

} // namespace lockstep
