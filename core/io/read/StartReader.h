#pragma once

#include "core/base/Notice.h"
#include "core/io/text/Source.h"
#include "core/problem/Objective.h"

namespace lockstep {

/// A row or a column of masses, with or without the states' names beside them. Counts are divided by their sum, with
/// a notice. Throws InputError, naming the place, for anything else.
StartLaw readStartLaw(const Source &source, Notices &notices);

/// What a word on the command line means: one of `states`, or else "uniform", "stationary" or a file. Any other word
/// is taken for a state, which the solver then refuses if the chain lacks it.
StartLaw startLawNamed(const std::string &word, std::span<const std::string> states, Notices &notices);

} // namespace lockstep
