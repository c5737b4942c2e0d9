#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// GraphML, with yEd's labels and arrows, or GEXF.
EntryList readXmlGraph(const Source &source, const ReadOptions &options);

} // namespace lockstep
