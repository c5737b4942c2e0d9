#pragma once

#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// One sheet of an .xlsx file as tab-separated text, a line for each row, named "FILE#SHEET".
Source readWorkbookSheet(const Source &source, const ReadOptions &options);

/// The same from the XML of a sheet.
std::string sheetAsText(const std::string &xml, const std::vector<std::string> &sharedStrings, std::string_view source);

} // namespace lockstep
