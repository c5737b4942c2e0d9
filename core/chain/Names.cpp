#include "core/chain/Names.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

namespace lockstep {

bool areDistinctNumbers(std::span<const std::string> names)
{
    constexpr double LongestExact = 1e15; // longer codes that differ can round to one double
    std::unordered_set<double> seen;
    for (const std::string &name : names)
        if (const auto number = parseDecimal(name);
            !number || std::abs(*number) > LongestExact || !seen.insert(*number).second)
            return false;
    return true;
}

std::vector<int> placesAmong(std::span<const std::string> wanted, std::span<const std::string> names)
{
    const bool isByValue = areDistinctNumbers(wanted) && areDistinctNumbers(names);
    const auto keyOf = [isByValue](const std::string &name) {
        return isByValue ? formatExact(*parseDecimal(name)) : name;
    };
    std::unordered_map<std::string, int> placeOf;
    for (std::size_t place = 0; place < names.size(); ++place)
        placeOf.emplace(keyOf(names[place]), static_cast<int>(place));
    return transformed(wanted, [&](const std::string &name) {
        const auto found = placeOf.find(keyOf(name));
        return found == placeOf.end() ? -1 : found->second;
    });
}

long long sharedNameCount(std::span<const std::string> first, std::span<const std::string> second)
{
    return std::ssize(first) - std::ranges::count(placesAmong(first, second), -1);
}

std::string spelledLike(std::span<const std::string> others, const std::string &name)
{
    const std::size_t point = name.find('.');
    const auto isBare = [](const std::string &other) {
        return other.find_first_not_of("-0123456789") == std::string::npos;
    };
    const bool hasIdleDecimals = point != std::string::npos && point > 0 && parseDecimal(name)
        && name.find_first_not_of('0', point + 1) == std::string::npos;
    if (!hasIdleDecimals || !std::ranges::all_of(others, isBare)
        || std::ranges::count(others, name.substr(0, point)) > 0)
        return name;
    return name.substr(0, point);
}

std::string someOf(std::span<const std::string> names)
{
    constexpr std::size_t MostNamed = 8;
    const std::string list = withCommas(names.first(std::min(names.size(), MostNamed)), inQuotes);
    return names.size() > MostNamed ? concat(list, " and ", names.size() - MostNamed, " more") : list;
}

} // namespace lockstep
