#pragma once

#include <stdexcept>

namespace lockstep {

/// The input is refused. The message names the cause and the place, in words fit for a user.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The input is valid, but the method produced no usable answer.
class SolveError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Unwinds a computation whose stop token was triggered.
class Cancelled : public std::exception {
public:
    const char *what() const noexcept override { return "Stopped."; }
};

} // namespace lockstep
