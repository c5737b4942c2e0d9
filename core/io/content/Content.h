#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/Table.h"

#include <variant>

namespace lockstep {

/// What a format's parser finds in a file, before it is decided what the numbers mean.
using Content = std::variant<Table, EntryList>;

} // namespace lockstep
