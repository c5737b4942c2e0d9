#pragma once

#include "core/hmm/Duet.h"
#include "core/io/text/TextFile.h"

#include <cstdint>
#include <memory>

namespace lockstep {

/// Two pianos, left and right, played by FluidSynth from a sound font. Use it on one thread at a time.
class Synthesiser {
public:
    static constexpr int FramesPerSecond = 44'100;

    /// Takes the font that LOCKSTEP_SOUND_FONT names, or else a packaged one. Throws InputError if it or FluidSynth is
    /// missing.
    Synthesiser();
    ~Synthesiser();

    /// Releases the notes that are sounding, and strikes these. −1 is a rest.
    void strike(int xNote, int yNote);
    /// The next frames, each a left and a right sample.
    std::vector<std::int16_t> render(int frames);

private:
    struct Engine;
    std::unique_ptr<Engine> m_engine;
};

/// Throws what writeWav() would for a duet of this length, before there is one.
void requireWavPossible(int length, double notesPerMinute);

/// 16-bit stereo. Throws InputError if it is too long for the format, or Cancelled on a stop.
void writeWav(const Duet &duet, double notesPerMinute, const TextSink &write, const std::stop_token &stop = {});

} // namespace lockstep
