#include "ui/panels/GainChart.h"

#include "core/base/Numeric.h"
#include "ui/panels/GainPanel.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"

namespace lockstep {

LineChart gainChart(const History &history, Objective objective, bool showsGap)
{
    constexpr int MostDots = 60;
    const bool hasDots = history.size() <= MostDots;
    Curve gain{GainPanel::tr("cost"), theme::pairColour(), {}, {}, hasDots};
    Curve bound{GainPanel::tr("lower bound"), theme::good(), {}, {}, hasDots};
    Curve gap{GainPanel::tr("cost minus lower bound"), theme::pairColour(), {}, {}, true};
    for (int position = 0; position < history.size(); ++position) {
        const Step &step = history.steps()[position];
        if (step.gain == Infinity)
            continue;
        gain.x << iterationAt(position);
        gain.y << step.gain;
        if (!std::isfinite(step.lowerBound))
            continue;
        // A gap of zero has no logarithm, and one below rounding has no meaning.
        const double rounding = Epsilon * std::max(std::abs(gain.y.front()), std::abs(step.gain));
        bound.x << iterationAt(position);
        bound.y << step.lowerBound;
        gap.x << iterationAt(position);
        gap.y << std::max(step.gain - step.lowerBound, rounding > 0 ? rounding : Epsilon);
    }
    // Early bounds can be far under every cost, and an axis that held them would flatten the curve of the cost.
    const double saved = gain.y.isEmpty() ? 0 : std::ranges::max(gain.y) - std::ranges::min(gain.y);
    const bool hasFallen = !showsGap && !gain.y.isEmpty() && saved > 1e-9 * std::abs(gain.y.front());
    const double floor = hasFallen
        ? std::min(std::ranges::min(gain.y) - 4 * saved, bound.y.isEmpty() ? Infinity : bound.y.back())
        : -Infinity;
    return {.curves = showsGap ? std::vector{gap} : std::vector{gain, bound},
            .levels = {},
            .hasWholeX = true,
            .isLogarithmic = showsGap,
            .fillsBetween = !showsGap,
            .xTitle = GainPanel::tr("iteration"),
            .yTitle = wordsFor(objective, &ObjectiveWords::cost).toLower(),
            .hasTitlesOnScreen = false,
            .floor = floor,
            .labelsCurves = true};
}

std::vector<Level> levelsOf(const Baselines &baselines, bool isHidden)
{
    std::vector<Level> levels{{isHidden ? GainPanel::tr("only emissions matched") : GainPanel::tr("independent"),
                               theme::mutedInk(), baselines.independent}};
    if (baselines.marginal)
        levels.push_back({GainPanel::tr("stationary laws only"), theme::mutedInk(), *baselines.marginal});
    if (baselines.oneStep)
        levels.push_back({GainPanel::tr("one-step"), theme::caution(), *baselines.oneStep});
    std::erase_if(levels, [](const Level &level) { return !std::isfinite(level.y); });
    return levels;
}

} // namespace lockstep
