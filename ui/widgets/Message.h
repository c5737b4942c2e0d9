#pragma once

#include <QString>

#include <functional>
#include <vector>

namespace lockstep {

/// A line for the user that needs no answer, with any one-click remedies.
struct Message {
    /// From the lightest to the gravest.
    enum class Kind {
        Success,
        Note,   ///< Routine.
        Notice, ///< Worth a look.
        Error
    };

    struct Remedy {
        QString label;
        std::function<void()> act;
    };

    Kind kind = Kind::Notice;
    QString text;
    std::vector<Remedy> remedies = {};
};

} // namespace lockstep
