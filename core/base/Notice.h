#pragma once

#include "core/base/Api.h"

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace lockstep {

/// Something that the user should know about a reading or a result. Programs go by its kind and its subject;
/// the words are for people, and may change.
struct LOCKSTEP_API Notice {
    /// New kinds go at the end.
    enum class Kind {
        Assumed,            ///< One of several ways to read a file was taken.
        Ignored,            ///< Part of a file, or an option, was not used.
        Adjusted,           ///< Numbers were rescaled, filled in or dropped.
        Estimated,          ///< A chain or a model was estimated from observations.
        Doubtful,           ///< It is valid, but probably not what was meant.
        Failed,             ///< One item, pair or trial among many has no result.
        Unfinished,         ///< A fit or a study ended early.
        Resumed,            ///< A comparison went on from an earlier run.
        NotResumable,       ///< A comparison could not keep its work.
        CostChanged,        ///< The cost could not simply follow a new chain.
        NothingMatches,     ///< Every pair costs the same, because the chains share no name or label.
        DustDropped,        ///< Probabilities under 1e-14 counted as zero, to no effect.
        DustChangedPeriod,  ///< Likewise, which made a chain periodic.
        SeveralClasses,     ///< The cost is that of the best closed class.
        SharedPeriod,       ///< The cost is that of the best phase.
        Stalled,            ///< Rounding prevented a proof.
        IterationLimit,     ///< The limit on iterations did.
        StartsNotProved,    ///< The cost is optimal, but the gain from some starts may not be.
        Inaccurate,         ///< The cost may be wrong.
        SinkhornUnfinished, ///< Some entropic plans missed their tolerance.
        MemoryLimited,      ///< Too little memory ruled out a way of solving.
        IgnoresWayToRest,   ///< The long-run cost is 0 from every start, because it leaves out transient states.
        IgnoresTransients,  ///< It is not, but it leaves out much all the same.
        StartAssumed,       ///< A reducible chain was given a uniform start.
        NeverSettles,       ///< The total cost is infinite.
        StartsTogether,     ///< The cost is 0 only because the starts could be joined on pairs that stay free.
        UnsuitedCost,       ///< The cost goes by names that say nothing of the states.
        UnequalScales,      ///< One attribute varies so much more than another that it decides the cost.
        Unbinned,           ///< Each distinct measurement became a state.
        FewMoves,           ///< An estimated chain has so little data that much of the cost may be noise.
        SeveralMatchings,   ///< Another one-to-one matching is as good.
        StartNotObserved    ///< A chain of several sequences was given a start other than theirs.
    };

    enum class Severity {
        Information, ///< It has no bearing on how far the result can be trusted.
        Warning,     ///< The result holds, if this is what was meant.
        Error        ///< A result is missing, or may be wrong.
    };

    enum class Topic { Whole, ChainX, ChainY, Cost, File, Items };

    struct Subject {
        Subject(Topic about = Topic::Whole, std::string named = {}) : topic(about), name(std::move(named)) {}

        Topic topic;
        std::string name; ///< Of the file or the items, where the text does not give it.

        bool operator==(const Subject &) const = default;
    };

    Kind kind = Kind::Assumed;
    std::string text;
    Subject subject = {};
    std::string pointer = {}; ///< To where the full result says more. It is left out when only the cost is kept.
    /// The name of a preset that would answer it, which each program offers in its own way, and any attributes that the
    /// preset should be limited to.
    std::string suitedCost = {};
    std::vector<std::string> suitedAttributes = {};

    static Notice ofFile(std::string name, Kind kind, std::string text);

    Severity severity() const;
    /// It only says what was read, and how.
    bool isRoutine() const { return kind == Kind::Assumed || kind == Kind::Ignored || kind == Kind::Estimated; }
    /// All of it, as it is printed.
    std::string line() const;

    bool operator==(const Notice &) const = default;
};

using Notices = std::vector<Notice>;

/// Such as "shared-period". Unlike the text, it does not change.
LOCKSTEP_API std::string_view nameOf(Notice::Kind kind);

LOCKSTEP_API std::vector<std::string> linesOf(std::span<const Notice> notices);

} // namespace lockstep
