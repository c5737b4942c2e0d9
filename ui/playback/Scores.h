#pragma once

#include "ui/playback/Sampling.h"

// What a sampled run has cost, in words.
namespace lockstep {

/// "apart on 36% of 42 steps", or "mean cost 0.35 in 42 steps": of either run of the sequences, up to the step `last`.
QString scoreOf(const Sequences &sequences, const PairedSample &run, int last, bool isMismatch);

/// The whole coupled run, as a sentence.
QString summaryOf(const Sequences &sequences);

} // namespace lockstep
