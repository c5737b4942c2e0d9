#pragma once

#include "core/io/EntryList.h"
#include "core/io/ReadOptions.h"
#include "core/io/Source.h"
#include "core/io/Table.h"

#include <variant>

namespace lockstep {

using Content = std::variant<Table, EntryList>;

/// Recognises the format, by content where it can, and parses it. With `expected` states the content is a cost.
Content readContent(const Source &source, ReadOptions options, const ExpectedStates &expected);

} // namespace lockstep
