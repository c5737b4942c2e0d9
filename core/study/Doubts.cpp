#include "core/study/Doubts.h"

#include "core/model/CostAdvice.h"
#include "core/study/ObservedCounts.h"

namespace lockstep {

Notices doubtsAbout(const Project &project)
{
    if (project.fault())
        return {};
    const ChainDraft &x = project.chain(Side::X);
    const ChainDraft &y = project.chain(Side::Y);
    Notices notices = doubtsAboutCost(project.costSpec(), x.symbols(), y.symbols(), project.cost());
    if (const auto doubt = doubtAboutNoise({dataBehind(x), dataBehind(y)}))
        notices.push_back(*doubt);
    return notices;
}

} // namespace lockstep
