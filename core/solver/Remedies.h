#pragma once

#include "core/base/Notice.h"
#include "core/base/Phrase.h"
#include "core/methods/SolverOptions.h"

namespace lockstep {

/// A change of the options that answers a kind of notice. The window shows it as a button, and the command line
/// names its flag.
struct Remedy {
    Notice::Kind kind;
    Phrase button;
    std::string_view advice;
    void (*apply)(SolverOptions &);
};

/// Those that answer any of the notices, each once.
std::vector<Remedy> remediesFor(std::span<const Notice> notices);

} // namespace lockstep
