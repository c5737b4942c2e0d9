#include "ui/playback/SharedStates.h"

#include <algorithm>
#include <unordered_map>

namespace lockstep {

std::optional<SharedStates> SharedStates::of(const Problem &problem)
{
    const int m = problem.x().size();
    const int n = problem.y().size();
    std::unordered_map<std::string_view, int> inY;
    for (int y = 0; y < n; ++y)
        inY.emplace(problem.y().names()[y], y);
    SharedStates shared{{std::vector(m, -1), std::vector(n, -1)}};
    for (int x = 0; x < m; ++x) {
        const auto found = inY.find(problem.x().names()[x]);
        if (found == inY.end())
            continue;
        if (problem.cost()(x, found->second) > std::ranges::min(problem.cost().row(x)))
            return std::nullopt;
        shared.counterparts[0][x] = found->second;
        shared.counterparts[1][found->second] = x;
    }
    return shared.canHost(Side::X) || shared.canHost(Side::Y) ? std::optional(std::move(shared)) : std::nullopt;
}

bool SharedStates::canHost(Side host) const
{
    return std::ranges::count(counterparts[host == Side::X ? 1 : 0], -1) == 0;
}

} // namespace lockstep
