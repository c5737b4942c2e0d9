// A side table of attributes, whose first column names the states.
#pragma once

#include "core/base/Notice.h"
#include "core/chain/States.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// The states' traits, with the table's columns added or replaced. It may list more states, and a blank is a missing
/// value. Throws InputError, naming the place, if it lacks a state or a header.
std::vector<StateTraits> readAttributes(const Source &source, const States &states, Notices &notices);

} // namespace lockstep
