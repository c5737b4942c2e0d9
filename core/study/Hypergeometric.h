#pragma once

#include "core/base/Random.h"

namespace lockstep {

/// How many of `drawn` things, taken without replacement from `total`, are among the `marked`. All are whole numbers.
double drawHypergeometric(double total, double marked, double drawn, Random &random);

} // namespace lockstep
