#pragma once

#include <functional>
#include <string>

namespace lockstep {

inline bool isGzip(std::string_view start)
{
    return start.starts_with("\x1F\x8B");
}

/// Unpacks what `next` gives until that is empty, or until `take` returns false. Throws InputError if the data is
/// damaged, cut short or past the limit.
void unpackGzip(const std::function<std::string()> &next, const std::function<bool(std::string_view)> &take,
                std::string_view source);

} // namespace lockstep
