#pragma once

#include "core/io/content/EntryList.h"

namespace lockstep {

struct LetterCounts {
    std::span<const std::string> letters;
    std::span<const long long> uses;
    long long sequences;
};

/// Adds a notice for each sign that the text was cut in the wrong places, or that a code for "not observed" became a
/// state. Throws InputError for a strong sign, unless the user has said that these are observations.
void doubtObservations(const LetterCounts &counts, bool areKnownToBeObservations, EntryList &list);

} // namespace lockstep
