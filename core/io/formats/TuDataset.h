#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// Whether this NAME_A.txt has the rest of a TUDataset beside it.
bool isInTuDataset(const std::string &path);

/// One graph of a TUDataset, given its folder or its NAME_A.txt. The graph's vertices are called 0, 1, …
EntryList readTuDataset(const std::string &path, const ReadOptions &options);

/// Every graph, with its number.
std::vector<std::pair<std::string, EntryList>> readTuDatasetGraphs(const std::string &path);

} // namespace lockstep
