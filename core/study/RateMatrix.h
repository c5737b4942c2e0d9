#pragma once

#include "core/base/Matrix.h"

namespace lockstep {

/// The largest generator that is exponentiated. The work is cubic, and cannot be stopped.
inline constexpr int MostContinuousStates = 2000;

/// exp(time·G), where G has these rates off its diagonal. The diagonal given is not read.
/// Every row is a law, and a state that cannot be reached has exactly 0. Throws InputError if the rates are so fast
/// that rounding spoils the result.
Matrix transitionsAfter(const Matrix &rates, double time);

} // namespace lockstep
