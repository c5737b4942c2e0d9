#pragma once

#include "core/io/content/AmbiguousInput.h"

#include <functional>

namespace lockstep {

/// Reads the file under some options, and says what that gives, or nothing if the result is suspect. Throws as reading
/// does.
using Trial = std::function<std::optional<std::string>(const ReadOptions &)>;

/// Throws the doubt again with only the remedies that pass the trial, each with any further flags that it turns out
/// to need. If none does and the file has no parts or columns to choose from, it throws a plain InputError.
[[noreturn]] void refuseWithWorkingRemedies(const AmbiguousInput &doubt, const Trial &trial);

} // namespace lockstep
