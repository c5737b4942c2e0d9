#include "core/study/Classes.h"

#include "core/base/Numeric.h"

#include <map>

namespace lockstep {

std::optional<Recognition> recognitionOf(const Matrix &costs, std::span<const std::string> classes)
{
    constexpr double Tied = 1e-9; // of the row's largest cost: the gap that a proof allows
    std::map<std::string_view, int> sizes;
    Recognition found;
    for (int item = 0; item < std::ssize(classes); ++item) {
        std::vector<int> others;
        for (int other = 0; other < std::ssize(classes); ++other)
            if (other != item && !classes[item].empty() && !classes[other].empty() && std::isfinite(costs(item, other)))
                others.push_back(other);
        if (others.empty())
            continue;
        const auto [nearest, farthest] = std::ranges::minmax(others, {}, [&](int other) { return costs(item, other); });
        const double size = std::max(std::abs(costs(item, nearest)), std::abs(costs(item, farthest)));
        std::erase_if(
            others, [&, reach = costs(item, nearest) + Tied * size](int other) { return costs(item, other) > reach; });
        const auto alike = std::ranges::count(others, classes[item], [&](int other) { return classes[other]; });
        found.accuracy += static_cast<double>(alike) / static_cast<double>(others.size());
        found.commonestShare = std::max<double>(found.commonestShare, ++sizes[classes[item]]);
        ++found.itemCount;
    }
    if (sizes.size() < 2)
        return std::nullopt;
    found.accuracy /= found.itemCount;
    found.commonestShare /= found.itemCount;
    return found;
}

} // namespace lockstep
