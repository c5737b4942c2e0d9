// Checks options against their table: whether each is in range, and whether it has any effect beside the others.

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/methods/MethodTable.h"
#include "core/options/OptionTable.h"

#include <cmath>

namespace lockstep {

bool OptionRange::contains(double value) const
{
    return value >= least && (excludesGreatest ? value < greatest : value <= greatest);
}

std::string OptionRange::words() const
{
    if (std::isinf(greatest))
        return concat(excludesGreatest ? "finite and " : "", "at least ", least);
    return concat("at least ", least, excludesGreatest ? " and less than " : " and at most ", greatest);
}

std::vector<std::string> OptionCondition::choices() const
{
    const OptionField &other = optionNamed(otherOption).field;
    return filtered(other.choices, [&](const std::string &choice) {
        SolverOptions options;
        other.set(options, choice);
        return holds(options);
    });
}

std::vector<OptionCondition> Option::unmetConditions(const SolverOptions &options) const
{
    return filtered(conditions, [&](const OptionCondition &condition) { return !condition.holds(options); });
}

void SolverOptions::validate() const
{
    if (initialCoupling && !descriptionOf(method).startsFromAnyCoupling)
        throw InputError("Only the exact method can begin with a given coupling.");
    objective.validate();
    if (const std::string_view reason = descriptionOf(method).whyNot(objective.kind); !reason.empty())
        throw InputError(
            concat("The ", nameOf(method), " method has no ", nameOf(objective.kind), " cost, because ", reason, "."));
    for (const Option &option : optionTable()) {
        if (!option.range.subject)
            continue;
        if (const double value = std::get<double>(option.field.get(*this)); !option.range.contains(value))
            throw InputError(concat(option.range.subject, " must be ", option.range.words(), ", not ", value, "."));
    }
}

} // namespace lockstep
