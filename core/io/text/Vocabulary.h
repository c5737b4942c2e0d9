#pragma once

// The words that every format shares: for what a column or an attribute holds, and for what was not observed.

#include <span>
#include <string>
#include <string_view>

namespace lockstep {

enum class Role {
    None,
    Source,
    Target,
    // These five can be a graph's weights.
    Probability,
    Weight,
    Count,
    Rate,
    Cost,
    Id,
    Time,
    State,
    Total,
    Ornament ///< A number that is never a weight, such as a position.
};

/// Letter case, and how the words are joined, play no part.
Role roleOf(std::string_view title);

inline bool isWeight(Role role)
{
    return role >= Role::Probability && role <= Role::Cost;
}

/// Whether a source's or a target's title can mean nothing else. "from" is firm, and "start" is not.
bool isFirmEnd(std::string_view title);
/// "current" is a source beside "next", and a target beside "previous".
bool meansPresent(std::string_view title);
/// Whether it implies a direction. Undirected graphs are written with "source" and "target" too.
bool saysDirection(std::string_view title);

/// Whether a remark above a matrix says that moves go from a column to a row.
bool saysColumnsAreStarts(std::string_view remark);

/// Of the one title that is spelt so, or failing that, of the one that differs only in case. Otherwise −1.
int placeOfTitle(std::span<const std::string> titles, std::string_view name);
/// Whether any title is that, in either case.
bool hasTitle(std::span<const std::string> titles, std::string_view name);

/// Blank, NA, NaN or a spreadsheet's error. Letter case counts, because "Na" and "nan" can be told apart.
bool isMissingWord(std::string_view text);
/// A word that often stands for "not observed", and can be a true state all the same.
bool mayMeanMissing(std::string_view text);

/// The whole text is a date, with or without a time of day.
bool looksLikeDate(std::string_view text);

} // namespace lockstep
