// The table of the changes of options that answer a notice.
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
    void (*apply)(SolverOptions &); ///< Null, with no button, if only the user can choose.
    /// The number misleads without it. The window then puts it beside the number, and JSON has it in the notice.
    bool isAboutTheQuestion = false;
};

/// A method that makes no sense for it gives way to the exact one.
void chooseObjective(SolverOptions &options, Objective objective);

/// Those that answer any of the notices, each once.
std::vector<Remedy> remediesFor(std::span<const Notice> notices);

} // namespace lockstep
