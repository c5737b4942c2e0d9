#pragma once

#include "core/base/Notice.h"
#include "core/chain/Chain.h"
#include "core/chain/Costs.h"
#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"
#include "core/io/text/Vocabulary.h"
#include "core/project/ChainDraft.h"

#include <map>

namespace lockstep {

struct ChainReading : ChainModel {
    Notices notices = {};                   ///< What was assumed or changed.
    bool isSuspect = false;                 ///< A notice says why this may be the wrong way to read the file.
    std::map<std::string, Role> roles = {}; ///< Of the columns that were used, by their titles.
    Origin origin = {};
    std::optional<Recipe> recipe = {};
    EntryList::Shape shape = EntryList::Shape::Matrix; ///< What the file was read as.

    ChainDraft draft(ChainDraft::Placing placing = ChainDraft::Placing::Tidy) const
    {
        ChainDraft made(*this, placing, recipe ? originOf(*recipe) : origin);
        made.setRecipe(recipe);
        return made;
    }
};

/// Reads any format of docs/formats.md. Throws InputError with the source, the place and the cause,
/// or AmbiguousInput if an option would settle it. Every option that it suggests has been tried.
ChainReading readChain(const Source &source, const ReadOptions &options = {});

/// What it holds for the options' bins: nothing, if they ask for none or it has no observations. It throws as
/// readChain() does, but with remedies that have not been tried.
std::vector<double> readMeasurements(const Source &source, ReadOptions options);

struct ChainSource {
    Source source;
    ReadOptions options;
};

/// Gives those that ask for bins the same ones, made of all their measurements, as the last of them asks. One that
/// cannot be read gets none, so that readChain() says why. Returns the bins, if there are any.
std::shared_ptr<const Bins> shareBins(std::span<ChainSource> chains);

/// For a program that will play it: a MIDI file is fitted with the paper's hidden Markov model.
/// Anything else gets the default options.
ReadOptions usualOptionsFor(const Source &source);

struct SequenceReading {
    Observations observations;
    Notices notices;
};

/// The sequences of a source, from which readChain() would estimate a chain. It throws likewise.
SequenceReading readObservations(const Source &source, ReadOptions options = {});

/// Gives a file's entries to buildChainModel(), and adds lines and options to its refusals.
ChainReading buildChain(EntryList list, ReadOptions options);

} // namespace lockstep
