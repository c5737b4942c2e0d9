#pragma once

#include "core/coupling/Coupling.h"

#include <stop_token>
#include <string>

namespace lockstep {

/// Writes R in coordinate form, a row at a time. Pair (x, y) is row x·n + y + 1. A stop leaves no file.
void writeCouplingFile(const std::string &path, const Coupling &coupling, int ySize, const std::stop_token &stop = {});

} // namespace lockstep
