#include "core/problem/Objective.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/problem/ObjectiveTable.h"

namespace lockstep {
namespace {

void validateStart(const StartLaw &start, const char *chain)
{
    if (start.kind < StartLaw::Kind::Usual || start.kind > StartLaw::Kind::Observed)
        throw InputError(concat("The start of ", chain, " is of no known kind."));
    if (start.kind != StartLaw::Kind::Given)
        return;
    if (!start.states.empty() && start.states.size() != start.masses.size())
        throw InputError(concat("The start of ", chain, " does not have one mass for each of its states."));
    if (!std::ranges::all_of(start.masses, [](double mass) { return mass >= 0; }))
        throw InputError(concat("The start of ", chain, " has a mass that is not a probability."));
    if (const double total = sum(start.masses); !isTotalOfLaw(total))
        throw InputError(concat("The start of ", chain, " sums to ", formatRounded(total, 12), ", not 1."));
}

} // namespace

std::string_view nameOf(Objective objective)
{
    return descriptionOf(objective).name;
}

std::optional<Objective> objectiveNamed(std::string_view name)
{
    const auto found = std::ranges::find(objectives(), name, [](Objective objective) { return nameOf(objective); });
    return found == objectives().end() ? std::nullopt : std::optional(*found);
}

bool ObjectiveOptions::isFromStart() const
{
    return descriptionOf(kind).hasStart;
}

double ObjectiveOptions::stepWeight() const
{
    return descriptionOf(kind).hasDiscount ? 1 - discount : 1;
}

double ObjectiveOptions::survival() const
{
    return descriptionOf(kind).hasDiscount ? discount : 1;
}

void ObjectiveOptions::validate() const
{
    nameOf(kind);
    if (!(discount >= 0 && discount < 1))
        throw InputError(concat("The discount must be at least 0 and less than 1, not ", formatExact(discount), "."));
    if (startCoupling < StartCoupling::Optimal || startCoupling > StartCoupling::Worst)
        throw InputError("The coupling of the starts is not optimal, independent or worst.");
    if (horizon < 0 || horizon > LongestHorizon)
        throw InputError(concat("The horizon must be from 1 to ", LongestHorizon, " steps, not ", horizon, "."));
    validateStart(x, "X");
    validateStart(y, "Y");
}

} // namespace lockstep
