#include "core/chain/Costs.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lockstep {

namespace {

constexpr std::array Presets{CostPreset::Mismatch, CostPreset::Absolute, CostPreset::Squared};

std::vector<double> namesAsNumbers(CostPreset preset, std::span<const std::string> names, std::string_view chain)
{
    std::vector<double> numbers;
    for (const std::string &name : names) {
        const auto number = parseNumber(name, true);
        if (!number) {
            throw InputError(concat("The cost \"", nameOf(preset), "\" needs state names that are numbers, but chain ",
                                    chain, " has a state named ", inQuotes(name), "."));
        }
        numbers.push_back(*number);
    }
    return numbers;
}

} // namespace

std::span<const CostPreset> costPresets()
{
    return Presets;
}

std::string_view nameOf(CostPreset preset)
{
    switch (preset) {
    case CostPreset::Mismatch:
        return "mismatch";
    case CostPreset::Absolute:
        return "abs";
    case CostPreset::Squared:
        return "squared";
    }
    return {};
}

std::optional<CostPreset> costPresetNamed(std::string_view name)
{
    const auto *const found = std::ranges::find(Presets, name, [](CostPreset preset) { return nameOf(preset); });
    return found == Presets.end() ? std::nullopt : std::optional(*found);
}

Matrix presetCost(CostPreset preset, std::span<const std::string> xNames, std::span<const std::string> yNames)
{
    const int m = static_cast<int>(xNames.size());
    const int n = static_cast<int>(yNames.size());
    requireMemory(8.0 * m * n, concat("A ", m, "×", n, " cost"));
    Matrix cost(m, n);
    const auto fill = [&](auto entry) {
        for (int x = 0; x < m; ++x)
            for (int y = 0; y < n; ++y)
                cost(x, y) = entry(x, y);
    };
    if (preset == CostPreset::Mismatch) {
        fill([&](int x, int y) { return xNames[x] == yNames[y] ? 0.0 : 1.0; });
        return cost;
    }
    const std::vector<double> xs = namesAsNumbers(preset, xNames, "X");
    const std::vector<double> ys = namesAsNumbers(preset, yNames, "Y");
    fill([&](int x, int y) {
        const double distance = std::abs(xs[x] - ys[y]);
        return preset == CostPreset::Squared ? distance * distance : distance;
    });
    if (!std::isfinite(largestMagnitude(cost.values())))
        throw InputError(concat("The states' names are numbers too large for the cost \"", nameOf(preset), "\"."));
    return cost;
}

std::optional<std::string> presetNotice(CostPreset preset, const Matrix &cost)
{
    if (preset != CostPreset::Mismatch || cost.isEmpty() || std::ranges::min(cost.values()) == 0)
        return std::nullopt;
    return "The chains share no state name, so under the mismatch cost every pair costs 1.";
}

} // namespace lockstep
