#pragma once

// How a MAT-file of level 5 is laid out: a header, and then elements, each with a tag that gives its type and size.

#include <cstdint>

namespace lockstep::mat {

inline constexpr int HeaderBytes = 128;
inline constexpr int TagBytes = 8;

/// Of cells and structures within each other. matio goes down them by recursion, with no limit of its own.
inline constexpr int DeepestNesting = 256;

/// Every element but a compressed one is filled out to a multiple of 8 bytes.
constexpr std::uint64_t padded(std::uint64_t bytes)
{
    return (bytes + 7) / 8 * 8;
}

} // namespace lockstep::mat
