#pragma once

#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// Throws InputError, with the way to export it, for a format that is recognised and not read. Any of them would
/// otherwise pass for a table or for sequences. `start` is the beginning of its text.
void refuseForeignFormats(const Source &source, const std::string &start, const ReadOptions &options);

} // namespace lockstep
