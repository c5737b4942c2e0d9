// The one place where a table of numbers becomes a chain, for files, the library and Python alike.
#pragma once

#include "core/base/Errors.h"
#include "core/model/ChainModel.h"

namespace lockstep {

/// What becomes of a state with no way out.
enum class DeadEnds {
    Refuse,
    Absorb,  ///< It stays where it is.
    Restart, ///< It moves to a state drawn uniformly.
    Drop     ///< It is removed, with the moves into it.
};

/// Numbers for the moves of a chain, and how to read them.
struct ChainTable {
    Notice::Subject source;         ///< What notices and errors call it.
    SparseMatrix values;            ///< Row s has the moves out of state s, with ascending columns and no zeros.
    std::vector<std::string> names; ///< If it is empty, the states are "0", "1", …
    std::vector<StateTraits> traits = {};
    Emission emission = {};
    SequenceCounts sequences = {};
    Timing timing = {};

    bool areWeights = false;   ///< Each row is divided by its sum, whatever that is.
    bool isGraph = false;      ///< Likewise, unless the weights look like probabilities with a mistake.
    bool areFractions = false; ///< They came from percent signs or logarithms, so they are not counts.
    bool isTransposed = false; ///< Its rows were the source's columns.
    DeadEnds deadEnds = DeadEnds::Refuse;
    bool notesDeadEnds = true; ///< Whether a notice says what became of them.
    double smoothing = 0;      ///< Added to the count of every possible move.
    double rounding = 0;       ///< An error in a row's sum up to this is corrected without a notice.
    double memoryLimit = 0;    ///< In bytes. 0: what the machine has free.
};

/// A refusal that another reading of the table would settle. The message has neither the source nor a full stop,
/// so that each caller can add the place and its own advice.
struct TableRefusal : InputError {
    enum class Cause { ColumnsSum, RowSum, DeadEnd };

    TableRefusal(Cause why, const std::string &text, std::vector<int> faulty = {})
        : InputError(text), cause(why), states(std::move(faulty))
    {
    }

    Cause cause;
    std::vector<int> states; ///< Those at fault, ascending.
};

/// Decides whether the numbers are probabilities, percentages or counts, deals with dead ends, and divides each row by
/// its sum. Adds what it assumed or changed to `notices`. Throws TableRefusal, or another InputError.
ChainModel buildChainModel(ChainTable table, Notices &notices);

} // namespace lockstep
