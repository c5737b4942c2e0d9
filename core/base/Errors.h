#pragma once

#include "core/base/Api.h"

#include <stdexcept>

namespace lockstep {

/// The input is refused. The message names the cause and the place, in words fit for a user.
class LOCKSTEP_API InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The input is valid, but the method produced no usable answer.
class LOCKSTEP_API SolveError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Unwinds a computation whose stop token was triggered.
class LOCKSTEP_API Cancelled : public std::exception {
public:
    const char *what() const noexcept override { return "Stopped."; }
};

} // namespace lockstep
