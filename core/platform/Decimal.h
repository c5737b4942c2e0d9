#pragma once

#include <optional>
#include <string_view>

namespace lockstep {

/// A finite decimal number, with nothing before or after it, whatever the locale. One too small for a double is 0.
std::optional<double> parseDecimal(std::string_view text);

} // namespace lockstep
