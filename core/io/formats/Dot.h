#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/TextFile.h"

namespace lockstep {

/// Numbers in the edges' labels come before their weights, which to Graphviz are layout hints.
EntryList readDot(const std::string &text, std::string_view source, const ReadOptions &options);

void writeDot(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep
