#pragma once

#include <limits>
#include <string>

namespace lockstep {

inline constexpr double Unlimited = std::numeric_limits<double>::infinity();

/// What Linux's control groups allow a process, which is how containers and clusters limit jobs.
/// Each is the tightest along the way from the process's own group to the top, and infinite if there is none.
struct GroupLimits {
    double memory = Unlimited;     ///< In bytes.
    double freeMemory = Unlimited; ///< Less what is in use and cannot be reclaimed.
    double cores = Unlimited;      ///< The quota of time, over its period.
};

/// Of this process, under either version of the interface. Tests give a `root` that stands in for "/".
GroupLimits readGroupLimits(const std::string &root = {});

/// The number after `key` in one of the kernel's files, or with no key the first word. Infinite if there is none.
double readKernelNumber(const std::string &path, std::string_view key = {});

} // namespace lockstep
