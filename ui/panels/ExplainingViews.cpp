#include "ui/panels/ExplainingViews.h"

#include "ui/style/Wording.h"

namespace lockstep {

Histogram::Data histogramOf(const Workbench &bench)
{
    const Chance *const chance = bench.permutationTest.shuffles();
    if (!chance)
        return {};
    return {chance->countedCosts(), chance->observed,
            Histogram::tr("observed: %1").arg(shownNumber(chance->observed, 3)),
            Histogram::tr("%1 after shuffling").arg(bench.timeline.words(&ObjectiveWords::cost)),
            Histogram::tr("Shuffles")};
}

ColourScale scaleOf(const ArrowEffects &effects)
{
    return ColourScale::covering(ColourScale::Kind::Diverging, 0,
                                 effects.ranked.empty() ? 0 : std::abs(effects.ranked.front().ofRaising));
}

std::shared_ptr<const ArrowTints> tintsOf(const Workbench &bench, Side side)
{
    if (const auto &curves = bench.mixing.value(); curves && curves->mixing.curvature && side == Side::X)
        return std::make_shared<ArrowTints>(ArrowTints::ofCurvatures(curves->mixing.edgeCurvatures));
    const std::shared_ptr<const ArrowEffects> &effects = bench.arrows.value();
    if (!effects || effects->ranked.empty())
        return nullptr;
    return std::make_shared<ArrowTints>(effects->ofRaising[static_cast<int>(side)], scaleOf(*effects), effects->step);
}

} // namespace lockstep
