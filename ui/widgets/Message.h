#pragma once

#include <QString>

#include <functional>
#include <vector>

namespace lockstep {

/// A line for the user, with any one-click remedies.
struct Message {
    /// From the lightest to the gravest.
    enum class Kind {
        Success,
        Note,   ///< Routine.
        Notice, ///< Worth a look.
        Error,
        Question ///< Nothing goes on until one of the remedies is chosen.
    };

    struct Remedy {
        QString label;
        std::function<void()> act;
    };

    Kind kind = Kind::Notice;
    QString text;
    std::vector<Remedy> remedies = {};
    QString notes = {}; ///< Routine sentences that follow the text, and are folded away if they are long.

    QString wholeText() const { return (text + ' ' + notes).trimmed(); }
};

} // namespace lockstep
