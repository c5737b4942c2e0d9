#pragma once

#include "core/base/Api.h"
#include "core/study/Item.h"
#include <map>

namespace lockstep {

/// How a table of numbers becomes a chain.
struct TableRules {
    /// What becomes of a state whose row is empty.
    enum class EmptyRow {
        Refuse,
        Absorb, ///< It stays where it is.
        Restart ///< It moves to a state drawn uniformly.
    };

    /// Each row is divided by its sum, whatever that is. Otherwise the rows must sum to 1 within 2%. With a notice,
    /// whole numbers are taken for counts, and other rows that sum to 100 for percentages.
    bool areWeights = false;
    EmptyRow emptyRow = EmptyRow::Refuse;
    double smoothing = 0; ///< Added to the count of every possible move.
    /// The error in a row's sum that the table's type of number explains. It is corrected without a notice.
    double rounding = 0;
};

/// Row s has the moves out of state s, with ascending columns. Unnamed states are called "0", "1", …
/// Adds what it assumed or changed to `notices`. Throws InputError, naming the state.
LOCKSTEP_API Item itemOfTable(std::string name, SparseMatrix table, std::vector<std::string> states,
                              const TableRules &rules, Notices &notices);

/// A chain of one of the families of docs/families.md, with its states' coordinates as attributes. Throws InputError,
/// naming the family or the setting, or if it would not fit.
LOCKSTEP_API Item itemOfFamily(std::string_view family, const std::map<std::string, double> &settings);

} // namespace lockstep
