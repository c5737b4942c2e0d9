#include "core/problem/ObjectiveTable.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

namespace lockstep {

namespace {

/// The table is a switch with no default, so that the compiler names an objective that has no row.
const ObjectiveDescription *rowOf(Objective objective)
{
    switch (objective) {
    case Objective::Average:
        return &LongRunObjective;
    case Objective::Discounted:
        return &DiscountedObjective;
    case Objective::Total:
        return &TotalObjective;
    case Objective::Horizon:
        return &HorizonObjective;
    case Objective::Ever:
        return &EverObjective;
    }
    return nullptr;
}

} // namespace

const ObjectiveDescription &descriptionOf(Objective objective)
{
    const ObjectiveDescription *const row = rowOf(objective);
    if (!row)
        throw InputError(concat("There is no objective number ", static_cast<int>(objective), "."));
    return *row;
}

std::span<const Objective> objectives()
{
    static const std::vector<Objective> all = [] {
        std::vector<Objective> found;
        while (rowOf(static_cast<Objective>(found.size())))
            found.push_back(static_cast<Objective>(found.size()));
        return found;
    }();
    return all;
}

} // namespace lockstep
