#include "core/problem/ObjectiveTable.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <array>

namespace lockstep {

const ObjectiveDescription &descriptionOf(Objective objective)
{
    static const std::array table{ObjectiveDescription{"average", false, false, false, true, LongRunWords},
                                  ObjectiveDescription{"discounted", true, true, false, true, DiscountedWords},
                                  ObjectiveDescription{"total", true, false, true, false, TotalWords}};
    const auto row = static_cast<std::size_t>(objective);
    if (row >= table.size())
        throw InputError(concat("There is no objective number ", static_cast<int>(objective), "."));
    return table[row];
}

} // namespace lockstep
