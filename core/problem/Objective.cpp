#include "core/problem/Objective.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <array>

namespace lockstep {
namespace {

constexpr std::array AllObjectives{Objective::Average, Objective::Discounted, Objective::Total};
constexpr std::array<std::string_view, AllObjectives.size()> ObjectiveNames{"average", "discounted", "total"};

void validateStart(const StartLaw &start, const char *chain)
{
    if (start.kind < StartLaw::Kind::Usual || start.kind > StartLaw::Kind::Given)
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

std::span<const Objective> objectives()
{
    return AllObjectives;
}

std::string_view nameOf(Objective objective)
{
    const auto row = static_cast<std::size_t>(objective);
    if (row >= ObjectiveNames.size())
        throw InputError(concat("There is no objective number ", static_cast<int>(objective), "."));
    return ObjectiveNames[row];
}

std::optional<Objective> objectiveNamed(std::string_view name)
{
    const auto *const found = std::ranges::find(ObjectiveNames, name);
    return found == ObjectiveNames.end() ? std::nullopt : std::optional(AllObjectives[found - ObjectiveNames.begin()]);
}

void ObjectiveOptions::validate() const
{
    nameOf(kind);
    if (!(discount >= 0 && discount < 1))
        throw InputError(concat("The discount must be at least 0 and less than 1, not ", formatExact(discount), "."));
    if (startCoupling != StartCoupling::Optimal && startCoupling != StartCoupling::Independent)
        throw InputError("The coupling of the starts is neither optimal nor independent.");
    validateStart(x, "X");
    validateStart(y, "Y");
}

} // namespace lockstep
