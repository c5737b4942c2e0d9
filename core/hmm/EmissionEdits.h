#pragma once

#include "core/problem/Hmm.h"

namespace lockstep {

// Changes to an emission that is being edited. They keep its shape right, and a valid row valid.

/// Each state emits its own name.
Emission identityEmission(const std::vector<std::string> &states);
/// For the states that were at these places. A new one, at −1, emits everything alike, or a standard normal.
Emission withStates(Emission emission, std::span<const int> oldPlaces);
/// A symbol that nothing emits yet, named by the lowest free number.
Emission withSymbolAdded(Emission emission);
/// Throws InputError if it is the only one.
Emission withSymbolRemoved(Emission emission, int symbol);
/// Throws InputError if the name is empty or taken.
Emission withSymbolRenamed(Emission emission, int symbol, std::string_view name);
/// Makes a row sum to 1, keeping the entry in column `kept` if it can.
void fixEmissionRow(Matrix &layer, int row, int kept = -1);

} // namespace lockstep
