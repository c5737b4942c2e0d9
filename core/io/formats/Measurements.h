// The part of counting moves that concerns measurements. A source is read once to gather them, and once more to put
// them in the bins that were made of them.
#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Numerals.h"

namespace lockstep {

class MeasurementParser {
public:
    /// Throws InputError unless it is a number.
    double parse(std::string_view token, const EntryList &file);
    /// Throws InputError if the commas or points of what was parsed could mark thousands.
    void finish(const EntryList &file);

private:
    Numerals m_numerals;
};

/// A bin's letter is its value in full, so that a cost between blocks of letters can read it.
std::string letterOfBin(const Bins::Bin &bin);

/// For a list whose states are letters of these bins, or blocks of them: names each by its bins, and gives it their
/// values.
void nameStatesByBins(EntryList &list, const Bins &bins);

/// Notices of bins that stayed empty, and of a total or a code for "not observed" that would vanish into the first or
/// the last.
void doubtBins(EntryList &list, const ReadOptions &options);

} // namespace lockstep
