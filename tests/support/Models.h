#pragma once

#include "core/base/Random.h"
#include "core/hmm/Observations.h"
#include "core/problem/Hmm.h"

#include <QByteArray>

namespace lockstep::test {

/// Three states over a few of the notes from 60 up, through this many layers. Some emissions are zero.
Hmm randomNoteModel(int layers, Random &random);
/// The long-run share of each symbol. The hidden chain must be irreducible.
std::vector<double> symbolFrequencies(const Hmm &model);
Observations sampleOf(const Hmm &model, int length, std::uint64_t seed);

/// A Standard MIDI File with these tracks, each given as its events without the end mark.
QByteArray midiFile(int format, const QList<QByteArray> &tracks);
/// A track that plays these notes one after another.
QByteArray melodyTrack(const QList<int> &notes, int channel = 0);

} // namespace lockstep::test
