#pragma once

#include "core/base/JsonWriter.h"
#include "core/solver/Sensitivity.h"

namespace lockstep::cli {

/// Prints its notices and adds them to the solution's. If there is none, a notice says why.
std::optional<Sensitivity> findSensitivity(const Problem &problem, Solution &solution);

void writeSensitivity(JsonWriter &json, const std::optional<Sensitivity> &sensitivity);
void printSteepestArrows(const Problem &problem, const Sensitivity &sensitivity);

} // namespace lockstep::cli
