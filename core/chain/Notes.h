// Reads and writes the names of musical notes, and gives the paper's costs between them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lockstep {

/// The MIDI number, from 0 to 127, of a note written as "60", "C4", "F#3" or "Bb2".
std::optional<int> noteNumberOf(std::string_view name);
/// 60 is "C4".
std::string noteName(int number);

enum class Consonance {
    Octave,    ///< The same note, in any octave.
    Perfect,   ///< 5 or 7 semitones.
    Imperfect, ///< 4 or 9 semitones.
    Dissonant
};

inline constexpr int ConsonanceCount = 4;

/// By |first − second| modulo 12, as in the paper.
Consonance consonanceOf(int first, int second);

} // namespace lockstep
