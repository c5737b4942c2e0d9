#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include <map>

namespace lockstep {

/// Whether this NAME_A.txt has the rest of a TUDataset beside it.
bool isInTuDataset(const std::string &path);

/// One graph of a TUDataset, given its folder or its NAME_A.txt. The graph's vertices are called 0, 1, …
EntryList readTuDataset(const std::string &path, const ReadOptions &options);

/// Each graph's class, by its number. It is empty if the dataset has none. Throws InputError if their count is wrong.
std::map<std::string, std::string> readTuDatasetClasses(const std::string &path, std::size_t graphCount);
/// Every graph, with its number.
std::vector<std::pair<std::string, EntryList>> readTuDatasetGraphs(const std::string &path);

} // namespace lockstep
