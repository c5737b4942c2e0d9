#pragma once

#include "core/io/EntryList.h"
#include "core/io/Source.h"

namespace lockstep {

EntryList readGraphMl(const Source &source);

} // namespace lockstep
