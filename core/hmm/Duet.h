#pragma once

#include "core/chain/Notes.h"
#include "core/coupling/Sampler.h"
#include "core/problem/Problem.h"

#include <array>

namespace lockstep {

/// Two voices, with a MIDI note number for each step, and how they go together in the long run.
struct Duet {
    static constexpr int DefaultNotesPerMinute = 240;
    static constexpr int Slowest = 30;
    static constexpr int Fastest = 1200;

    std::vector<int> x;
    std::vector<int> y;
    std::array<double, ConsonanceCount> shares{}; ///< Exact, not counted from these notes.

    int length() const { return static_cast<int>(x.size()); }
};

/// In MIDI's units. X sits to the left and Y to the right.
inline constexpr std::array VoicePans{32, 96};
inline constexpr int VoiceVelocity = 88;

/// Whether every symbol is a note.
bool areNotes(std::span<const std::string> symbols);
/// Whether they are notes that an instrument plays, and so probably not just small numbers.
bool lookLikeNotes(std::span<const std::string> symbols);

/// Throws InputError, naming a symbol, unless those of both chains are all notes.
void requireNotes(const Problem &problem);

// Both throw InputError unless the symbols are notes. `stationary` is the law of the coupling that was sampled.

Duet coupledDuet(const Problem &problem, std::span<const double> stationary, const PairedSample &sample,
                 const std::stop_token &stop = {});
/// The voices ignore each other, in their moves and in their emissions. A seed gives X the notes that it has in
/// the coupled sample.
Duet independentDuet(const Problem &problem, std::span<const double> stationary, int length, std::uint64_t seed,
                     const std::stop_token &stop = {});

} // namespace lockstep
