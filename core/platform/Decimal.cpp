#include "core/platform/Decimal.h"

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>

namespace lockstep {

std::optional<double> parseDecimal(std::string_view text)
{
#ifdef __cpp_lib_to_chars
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const char *const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (stop != end || error == std::errc::invalid_argument)
        return std::nullopt;
    if (error == std::errc::result_out_of_range) {
        const bool underflow = text.find("e-") != std::string_view::npos || text.find("E-") != std::string_view::npos;
        return underflow ? std::optional(0.0) : std::nullopt;
    }
#else
    // libc++ 19 has no from_chars() for doubles. strtod() follows the locale, and would take spaces and hexadecimal.
    std::string local(text);
    std::ranges::replace(local, '.', *std::localeconv()->decimal_point);
    char *stop = nullptr;
    const double value = std::strtod(local.c_str(), &stop);
    if (text.empty() || *stop != '\0' || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos)
        return std::nullopt;
#endif
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

} // namespace lockstep
