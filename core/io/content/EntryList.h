#pragma once

#include "core/base/Notice.h"
#include "core/chain/Costs.h"
#include "core/hmm/Observations.h"
#include "core/problem/Hmm.h"

#include "core/chain/SequenceCounts.h"
#include "core/chain/Timing.h"
#include "core/io/text/Vocabulary.h"
#include <map>

namespace lockstep {

/// A matrix as its entries, which is how graphs and sparse formats give one. Entries at the same place add up.
struct EntryList {
    enum class Meaning {
        Unknown, ///< Probabilities, percentages or counts, as in a table.
        Weights,
        Counts, ///< Of observed moves.
        Rates   ///< The file says that its time is continuous.
    };

    /// What the file was read as, which decides the options that apply.
    enum class Shape { Matrix, Edges, Graph, Sequences, Records, Notes, Model };

    struct Entry {
        int row;
        int column;
        double value;
        int line = 0; ///< 0 if the format has no lines.
    };

    std::string source;
    int rows = 0;
    int columns = 0;
    std::vector<std::string> rowNames = {}; ///< Empty if it has none.
    std::vector<std::string> columnNames = {};
    std::vector<Entry> entries = {};
    std::vector<StateTraits> traits = {}; ///< Empty, or one for each row.
    Meaning meaning = Meaning::Unknown;
    bool hasPercentSigns = false;
    int rowsGiven = -1; ///< If not −1, the later states had a column in a table but no row.
    Notices notices = {};
    Emission emission = {};         ///< If these are the moves of a hidden chain.
    Observations observations = {}; ///< Behind the counts, if the options asked for them.
    Shape shape = Shape::Matrix;
    std::map<std::string, Role> roles = {}; ///< Of the columns that were used, by their titles.
    bool startsFromColumns = false;         ///< The file says that it is transposed.
    bool isSuspect = false;
    SequenceCounts sequences = {}; ///< Behind the counts.
    /// If the options ask for bins and have none yet, the list holds only these, to make them of.
    std::vector<double> measurements = {};
    Timing timing = {};

    /// Takes a size that a header claims. Throws InputError if it is beyond the limit; allocates nothing.
    void setSize(double rowCount, double columnCount, int line = 0);

    /// Throws InputError, with the estimate, if making a chain of this many entries takes more than `memoryLimit`
    /// (0: what is free).
    void requireRoomFor(double entryCount, double memoryLimit) const;
    /// "p.tra, line 3", or for line 0 the source alone.
    std::string placeOf(int line) const;
    [[noreturn]] void refuse(int line, std::string_view cause) const;
    void addNotice(Notice::Kind kind, std::string text);
    /// A notice that this may be the wrong way to read the file. Options that give it are never suggested.
    void suspect(std::string text);
    /// A notice that names them, if there are any. `kind` is "column", say.
    void noteIgnored(std::string_view kind, const std::vector<std::string> &names);
};

/// Puts the states of a square list in order: numbers by value, then words.
void sortStates(EntryList &list);

} // namespace lockstep
