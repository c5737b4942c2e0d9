#include "ui/panels/GainChart.h"

#include "core/base/Numeric.h"
#include "ui/panels/GainPanel.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"

namespace lockstep {

LineChart gainChart(const History &history, Objective objective, bool showsGap)
{
    Curve gain{objective == Objective::Average ? GainPanel::tr("cost (gain)") : GainPanel::tr("cost"),
               theme::pairColour(),
               {},
               {},
               true};
    Curve bound{GainPanel::tr("lower bound"), theme::good(), {}, {}, true};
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
    return {.curves = showsGap ? std::vector{gap} : std::vector{gain, bound},
            .levels = {},
            .hasWholeX = true,
            .isLogarithmic = showsGap,
            .fillsBetween = !showsGap,
            .hasLegend = true,
            .xTitle = GainPanel::tr("iteration"),
            .yTitle = termsOf(objective).cost.toLower(),
            .hasTitlesOnScreen = false};
}

std::vector<Level> levelsOf(const Baselines &baselines, bool isHidden)
{
    std::vector<Level> levels{{isHidden ? GainPanel::tr("only emissions matched") : GainPanel::tr("independent"),
                               theme::mutedInk(), baselines.independent}};
    if (baselines.marginal)
        levels.push_back({GainPanel::tr("marginal"), theme::mutedInk(), *baselines.marginal});
    if (baselines.oneStep)
        levels.push_back({GainPanel::tr("one-step"), theme::caution(), *baselines.oneStep});
    std::erase_if(levels, [](const Level &level) { return !std::isfinite(level.y); });
    return levels;
}

} // namespace lockstep
