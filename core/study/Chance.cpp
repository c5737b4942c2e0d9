#include "core/study/Chance.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/solver/Solver.h"
#include "core/study/Collection.h"
#include "core/study/Dealing.h"

namespace lockstep {

std::optional<double> Chance::nullMedian() const
{
    if (nullCosts.empty())
        return std::nullopt;
    std::vector<double> sorted = nullCosts;
    std::ranges::sort(sorted);
    return sorted[(sorted.size() - 1) / 2] / 2 + sorted[sorted.size() / 2] / 2;
}

Chance testChance(const Item &x, const Item &y, const ComparisonSettings &settings, const ChanceSettings &deals,
                  const StudyMonitor &monitor)
{
    if (deals.repeats < 1 || deals.repeats > ChanceSettings::MaxRepeats)
        throw InputError(concat("The number of deals must be from 1 to ", ChanceSettings::MaxRepeats, "."));
    if (deals.seed < 0)
        throw InputError("The seed must not be negative.");
    Notices notices;
    const Problem problem = problemOf(x, y, settings, notices, monitor.stop);
    const Project project = projectOf(x, y, settings, ChainDraft::Placing::None);
    const Deals pooled(project);
    const Solution observed = solve(problem, settings.solver, {monitor.stop});
    if (observed.status == Status::Cancelled)
        throw Cancelled();

    Chance chance = testChance(project, pooled, *observed.cost, deals, monitor.stop, [&](const Chance &soFar) {
        if (monitor.onProgress)
            monitor.onProgress(static_cast<double>(soFar.nullCosts.size()) / deals.repeats);
    });
    if (std::ssize(chance.nullCosts) < deals.repeats)
        throw Cancelled();
    notices.insert(notices.end(), observed.noticeValues.begin(), observed.noticeValues.end());
    chance.notices.insert(chance.notices.begin(), notices.begin(), notices.end());
    return chance;
}

} // namespace lockstep
