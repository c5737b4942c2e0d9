#pragma once

#include "core/hmm/Duet.h"
#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

namespace lockstep {

// Standard MIDI Files. libsmf is not used, because a damaged file can crash it.

struct MidiTrack {
    struct Note {
        long long tick;
        int pitch;
    };

    std::string name;
    std::vector<Note> notes; ///< Without the percussion.
    int percussionCount = 0;
};

struct MidiFile {
    bool areTracksSeparate = false; ///< In format 2 they are pieces of their own, and otherwise they sound together.
    std::vector<MidiTrack> tracks;
};

bool isMidi(const Source &source);
/// Throws InputError, with the track and the byte, if the file is damaged.
MidiFile parseMidi(const Source &source);
/// The notes in the order in which they begin, a chord from its lowest. `options.part` lists the tracks, from 1.
EntryList readMidi(const Source &source, const ReadOptions &options);

/// Format 1: a track for the tempo and one for each voice, with two notes to the beat.
std::string midiOf(const Duet &duet, double notesPerMinute);

} // namespace lockstep
