#pragma once

#include "core/base/Notice.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/text/Source.h"
#include "core/study/Collection.h"

namespace lockstep {

struct CollectionOptions {
    std::function<ReadOptions(const Source &)> optionsFor = [](const Source &) { return ReadOptions(); };
    /// Tried in turn on a file that is ambiguous.
    std::vector<ReadOptions> remedies = {};
    bool advisesFlags = true; ///< Whether a refusal names the command-line option that would settle it.
    std::string leftOut = {}; ///< A path to pass over, such as that of the cost.
    std::function<void(double fraction)> onProgress = {};
    std::string split = {}; ///< A column of each table, for each of whose values there is an item.
    Binning binning =
        {}; ///< For every item whose options ask for bins. They are made of all those items' measurements.
    std::string sideTable = {}; ///< The path of any table of attributes, which is passed over too.
};

struct CollectionReading {
    std::vector<Item> items;
    std::vector<std::string> paths; ///< Of the items.
    /// Of the items: a TUDataset's graph labels, or else the subfolders. Empty unless there are at least two.
    std::vector<std::string> classes;
    Notices refusals; ///< One for each file or graph that is left out, with its name and the cause.
    Notices notices;
    std::string doubtfulPath; ///< Of the first that was left out as ambiguous.
    std::optional<AmbiguousInput> doubt;

    /// Whether an item came from this file, by any name. A #PART is ignored.
    bool hasFile(const std::string &path) const;
    /// Throws InputError, with the first cause, if there are no items.
    void requireItems() const;
};

/// Reads files, the files in folders and below them, and every graph of a TUDataset. Throws Cancelled on a stop.
CollectionReading readCollection(const std::vector<std::string> &paths, const CollectionOptions &options = {});

} // namespace lockstep
