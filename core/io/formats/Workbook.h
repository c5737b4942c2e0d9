#pragma once

#include "core/io/content/Content.h"
#include "core/io/text/Archive.h"

namespace lockstep {

/// One sheet of an .xlsx or .xlsm file as cells, named "FILE#SHEET". A hidden sheet is read only if it is named.
Parsed readWorkbook(Archive &archive, const std::string &source, const ReadOptions &options);

std::vector<std::string> sheetNamesOf(Archive &archive, const std::string &source);

} // namespace lockstep
