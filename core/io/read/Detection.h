#pragma once

#include "core/io/content/Content.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// Recognises the format, by content where it can, and parses it. With `expected` states the content is a cost.
Content readContent(const Source &source, ReadOptions options, const ExpectedStates &expected);

} // namespace lockstep
