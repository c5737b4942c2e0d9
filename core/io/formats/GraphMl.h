#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/text/Source.h"

namespace lockstep {

EntryList readGraphMl(const Source &source);

} // namespace lockstep
