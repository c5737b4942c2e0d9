#pragma once

#include <stop_token>

namespace lockstep {

/// Turns Ctrl+C and SIGTERM into a request to stop. A second signal, or work that cannot be stopped within three
/// seconds, such as a read from a pipe, ends the process with this status. Call it once, before any thread starts.
std::stop_token stopOnSignals(int exitStatus);

} // namespace lockstep
