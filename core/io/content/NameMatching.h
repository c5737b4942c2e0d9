#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lockstep {

struct NameMatch {
    std::vector<int> places; ///< Of each wanted name, or −1.
    std::string notice;      ///< Empty unless some were matched in spite of their spelling.

    long long count() const;
};

/// As placesAmong(). Names that are left over then match as R respells them ("Built.up"), or failing that whatever
/// their case, the marks between their words, or a leading "to" or "from", provided that leaves no choice.
NameMatch matchNames(std::span<const std::string> wanted, std::span<const std::string> names);

/// Takes off what marks every name of an axis as a start or an end: "[sun ->]" or "to_sun". `other` is the other axis.
/// Returns whether `names` were marked as ends and `other` as starts.
bool unmarkAxes(std::vector<std::string> &names, std::vector<std::string> &other);

/// Whether a tool made them up: 0, 1, 2 or V1, V2 or [1,], [2,].
bool areMadeUp(std::span<const std::string> names);

} // namespace lockstep
