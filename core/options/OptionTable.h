#pragma once

// The solver's options that a user can set, as one table. The flags, the options dialog, a project's settings,
// Python's keywords, SolverOptions::validate() and the fingerprint of a resumable comparison are all made from it.

#include "core/base/Phrase.h"
#include "core/methods/SolverOptions.h"

#include <algorithm>
#include <limits>
#include <variant>

namespace lockstep {

/// A number, one of an option's choices, or a start.
using OptionValue = std::variant<double, std::string, StartLaw>;

/// The member of SolverOptions that holds an option.
struct OptionField {
    enum class Kind { Choice, WholeNumber, Number, Start };

    Kind kind;
    std::vector<std::string> choices;
    OptionValue (*get)(const SolverOptions &);
    /// The value must be of the field's kind. Its range is checked by SolverOptions::validate().
    void (*set)(SolverOptions &, const OptionValue &);
};

struct LOCKSTEP_API OptionRange {
    const char *subject = nullptr; ///< Begins the message that refuses a number. Null if the option is no number.
    double least = 0;
    double greatest = std::numeric_limits<double>::infinity();
    bool excludesGreatest = false;

    bool contains(double value) const;
    int leastInt() const { return static_cast<int>(least); }
    int greatestInt() const { return static_cast<int>(std::min<double>(greatest, std::numeric_limits<int>::max())); }
    /// Such as "at least 1".
    std::string words() const;
};

/// What an option needs of another in order to have any effect. Giving it without that earns a warning, except where
/// a released interface refuses it.
struct LOCKSTEP_API OptionCondition {
    const char *otherOption;
    bool (*holds)(const SolverOptions &);
    bool commandLineRefuses = false;
    bool pythonRefuses = false;

    /// The other option's choices under which it holds. Empty if that option is a number.
    std::vector<std::string> choices() const;
};

struct LOCKSTEP_API Option {
    /// Those of the machine change no result, so they are not saved.
    enum class Group { Method, Objective, Start, Entropic, Machine };

    struct Flag {
        const char *valueName;
        std::string help;
        /// If `greatest` is not 0, the flag takes a whole number of `unit` in this range, in place of the option's.
        int least = 0;
        int greatest = 0;
        double unit = 1;
    };

    /// With no label, the option is not in the dialog.
    struct DialogRow {
        Phrase label = {};
        Phrase toolTip = {};
        Phrase meaningOfZero = {};
    };

    const char *name; ///< As Python and project files spell it. The flag has hyphens for its underscores.
    Group group;
    OptionField field;
    OptionRange range = {};
    std::vector<OptionCondition> conditions = {};
    Flag flag;
    DialogRow dialog = {};

    /// Empty if the option has an effect beside these.
    std::vector<OptionCondition> unmetConditions(const SolverOptions &options) const;
};

LOCKSTEP_API std::span<const Option> optionTable();
/// Throws InputError if there is none.
LOCKSTEP_API const Option &optionNamed(std::string_view name);

} // namespace lockstep
