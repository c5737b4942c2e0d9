#include "core/chain/States.h"

#include "core/base/Text.h"

#include <algorithm>
#include <set>

namespace lockstep {

int States::order() const
{
    const std::size_t length = traits.empty() ? 0 : traits.front().block.size();
    return length > 1
            && std::ranges::all_of(traits, [length](const StateTraits &state) { return state.block.size() == length; })
        ? static_cast<int>(length)
        : 1;
}

std::vector<std::string> States::letters() const
{
    if (order() == 1)
        return {names.begin(), names.end()};
    std::set<std::string, decltype(&comesBefore)> distinct(&comesBefore);
    for (const StateTraits &state : traits)
        distinct.insert(state.block.begin(), state.block.end());
    return {distinct.begin(), distinct.end()};
}

} // namespace lockstep
