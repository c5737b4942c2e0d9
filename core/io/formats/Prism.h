#pragma once

#include "core/io/content/EntryList.h"

namespace lockstep {

/// The .tra files of PRISM and Storm: a line of counts or "dtmc", then a move on each line, with states from 0.
EntryList readPrism(std::string_view text, std::string_view source);

} // namespace lockstep
