#pragma once

#include <string_view>

namespace lockstep {

/// The cores that this process may run on.
int availableCores();

/// The bytes that this process can still take: free memory, within its cgroup and address-space limits.
double availableMemory();

/// Throws InputError, with the estimate, if `bytes` is more than `limit` (0: what is available).
void requireMemory(double bytes, std::string_view what, double limit = 0);

} // namespace lockstep
