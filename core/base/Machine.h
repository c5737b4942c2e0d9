#pragma once

#include <string_view>

namespace lockstep {

/// The cores that this process may run on, or fewer if its control group's quota cannot keep them busy.
int availableCores();

/// The most bytes that this process could ever have. It does not change with what else is running.
double installedMemory();

/// The bytes that this process can still take: free memory, within its control group and its address space.
double availableMemory();

/// Throws InputError, with the estimate, if `bytes` is more than `limit` (0: what is available).
void requireMemory(double bytes, std::string_view what, double limit = 0);

} // namespace lockstep
