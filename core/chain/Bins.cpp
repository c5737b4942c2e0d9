#include "core/chain/Bins.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include <utility>

namespace lockstep {
namespace {

/// The rank is found in whole numbers, so that a cut that falls on a measurement is exactly that measurement.
std::vector<double> quantileCuts(std::span<const double> sorted, int count)
{
    std::vector<double> cuts;
    for (std::size_t j = 1; std::cmp_less(j, count); ++j) {
        const std::size_t below = j * (sorted.size() - 1) / count;
        const std::size_t remainder = j * (sorted.size() - 1) % count;
        const double gap = remainder == 0 ? 0 : sorted[below + 1] - sorted[below];
        const double cut = sorted[below] + gap * static_cast<double>(remainder) / count;
        if (cuts.empty() || cut > cuts.back())
            cuts.push_back(cut);
    }
    return cuts;
}

/// With the fewest digits that keep the cuts in order, and every measurement on its own side. The bins are the same.
std::vector<double> shortenedCuts(std::span<const double> cuts, std::span<const double> sorted)
{
    std::vector<double> shortened;
    for (auto cut = cuts.begin(); cut != cuts.end(); ++cut) {
        const double before = cut == cuts.begin() ? -Infinity : std::midpoint(cut[-1], *cut);
        const double after = cut + 1 == cuts.end() ? Infinity : std::midpoint(*cut, cut[1]);
        double written = *cut;
        for (int digits = 15; digits >= 3; --digits)
            if (const double rounded = parseDecimal(formatRounded(*cut, digits)).value_or(*cut); rounded > before
                && rounded < after
                && std::ranges::lower_bound(sorted, rounded) == std::ranges::lower_bound(sorted, *cut))
                written = rounded;
        shortened.push_back(written);
    }
    return shortened;
}

} // namespace

void Binning::validate() const
{
    if ((count != 0 ? 1 : 0) + (cuts.empty() ? 0 : 1) + (grid != 0 ? 1 : 0) > 1)
        throw InputError("Give a number of bins, or cuts, or a grid, and only one of them.");
    if (count != 0 && (count < 2 || count > MaxCount))
        throw InputError(concat("The number of bins must be from 2 to ", MaxCount, "."));
    if (largestMagnitude(cuts) == Infinity || std::ranges::adjacent_find(cuts, std::greater_equal()) != cuts.end())
        throw InputError("The cuts must be numbers in rising order.");
    if (!(grid >= 0 && grid < Infinity))
        throw InputError("The width of the grid must be more than 0.");
}

Bins::Bins(Binning binning, std::vector<double> pool) : m_grid(binning.grid), m_pool(std::move(pool))
{
    constexpr double Largest = 1e150;    // so that sums and differences stay finite
    constexpr double FinestGrid = 1e-13; // of the largest measurement, so that points differ in 15 digits
    binning.validate();
    if (!binning.isGiven())
        throw InputError("Give a number of bins, or cuts, or a grid.");
    if (m_pool.empty() || largestMagnitude(m_pool) > Largest)
        throw InputError(m_pool.empty() ? "There are no measurements to put in bins."
                                        : "Measurements must lie between −1e150 and 1e150.");
    if (m_grid > 0 && m_grid < FinestGrid * largestMagnitude(m_pool))
        throw InputError(concat("A grid of width ", m_grid, " is too fine for measurements of this size."));
    std::ranges::sort(m_pool);
    m_cuts = binning.count > 0 ? shortenedCuts(quantileCuts(m_pool, binning.count), m_pool) : std::move(binning.cuts);
    const std::vector<std::string> edges = transformed(m_cuts, formatExact);

    for (auto first = m_pool.begin(); first != m_pool.end();) {
        if (m_bins.size() == Chain::MaxStates)
            throw InputError(
                concat("The measurements fill more bins than the limit of ", Chain::MaxStates, " states."));
        const double key = m_keys.emplace_back(keyOf(*first));
        const auto end = std::partition_point(first, m_pool.end(), [&](double value) { return keyOf(value) == key; });
        if (m_grid > 0) {
            const double point = *parseDecimal(formatRounded(key * m_grid, 15)); // 3 × 0.1 is then 0.3
            m_bins.push_back({formatExact(point), point});
        } else {
            const auto above = static_cast<std::size_t>(key);
            // Rounding must not carry a mean out of its bin, or two bins could have one value.
            const double mean = std::clamp(sum({first, end}) / static_cast<double>(end - first), *first, end[-1]);
            m_bins.push_back({above == 0                  ? "<" + edges.front()
                                  : above == edges.size() ? "≥" + edges.back()
                                                          : edges[above - 1] + " to " + edges[above],
                              mean});
        }
        first = end;
    }
}

double Bins::keyOf(double measurement) const
{
    return m_grid > 0 ? multipleOf(measurement, m_grid)
                      : static_cast<double>(std::ranges::upper_bound(m_cuts, measurement) - m_cuts.begin());
}

int Bins::placeOf(double measurement) const
{
    const double key = keyOf(measurement);
    const auto found = std::ranges::lower_bound(m_keys, key);
    if (found == m_keys.end() || *found != key || std::isnan(measurement))
        throw InputError(concat("The measurement ", measurement, " is not among those that the bins were made of."));
    return static_cast<int>(found - m_keys.begin());
}

bool lookLikeMeasurements(std::span<const std::string> distinct, double observations)
{
    // Fewer are a scale or a code. Whole numbers may be the numbers of states, so they count only if each is rare.
    constexpr double Many = 20;
    constexpr double Rare = 30;
    const auto count = static_cast<double>(distinct.size());
    bool hasFractions = false;
    for (const std::string &name : distinct) {
        const std::optional<double> number = parseNumber(name, true);
        if (!number)
            return false;
        hasFractions |= !isWholeNumber(*number);
    }
    return hasFractions ? count >= Many || (count > 5 && 2 * count > observations)
                        : count >= Many && observations < Rare * count;
}

} // namespace lockstep
