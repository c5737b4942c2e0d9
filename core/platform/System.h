#pragma once

// What is asked of the operating system. System.cpp answers for Linux, and in standard C++ for any other.

#include "core/platform/Export.h"

#include <cstdio>
#include <span>

namespace lockstep {

/// Whether a window can open only if the environment names a display, as under X and Wayland.
#if defined(_WIN32) || defined(__APPLE__)
inline constexpr bool NeedsNamedDisplay = false;
#else
inline constexpr bool NeedsNamedDisplay = true;
#endif

/// The cores that this process may run on, or fewer if its control group's quota cannot keep them busy.
int availableCores();
/// The most bytes that this process could ever have, whatever else is running. Infinite if that is unknown.
double installedMemory();
/// The bytes that it can still take, within its control group and its address space. Infinite if that is unknown.
double availableMemory();
/// Buffer.h declares it too, since that is installed and this is not.
LOCKSTEP_API void preferHugePages(void *start, std::size_t bytes);

/// A stream that reads these bytes, which must outlive it, for a library that takes no other input. Null on a failure.
std::FILE *openBytes(std::span<char> bytes);

bool standardErrorIsTerminal();
/// Makes a write past `ulimit -f` fail as on a full disk, where it would otherwise end the process.
void surviveFileSizeLimit();

} // namespace lockstep
