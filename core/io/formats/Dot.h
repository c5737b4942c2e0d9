#pragma once

#include "core/io/EntryList.h"
#include "core/io/NamedMatrix.h"
#include "core/io/TextFile.h"

namespace lockstep {

/// By Graphviz's cgraph. Numbers in the edges' labels come before their weights, which to Graphviz are layout hints.
EntryList readDot(const std::string &text, std::string_view source);

void writeDot(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep
