#include "core/study/Chance.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/solver/Solver.h"
#include "core/study/Collection.h"
#include "core/study/PermutationTest.h"

namespace lockstep {

namespace {

std::optional<double> medianOfCosts(std::vector<double> sorted)
{
    if (sorted.empty())
        return std::nullopt;
    std::ranges::sort(sorted);
    return sorted[(sorted.size() - 1) / 2] / 2 + sorted[sorted.size() / 2] / 2;
}

} // namespace

std::optional<double> Chance::nullMedian() const
{
    return medianOfCosts(nullCosts);
}

std::optional<double> Chance::countedMedian() const
{
    return medianOfCosts(countedCosts());
}

std::string_view nameOf(Chance::Unit unit)
{
    return unit == Chance::Unit::Sequences ? "sequences" : "moves";
}

Chance testChance(const Item &x, const Item &y, const ComparisonSettings &settings, const ChanceSettings &shuffles,
                  const StudyMonitor &monitor)
{
    if (shuffles.repeats < 1 || shuffles.repeats > ChanceSettings::MaxRepeats)
        throw InputError(concat("The number of shuffles must be from 1 to ", ChanceSettings::MaxRepeats, "."));
    if (shuffles.seed < 0)
        throw InputError("The seed must not be negative.");
    Notices notices;
    const Problem problem = problemOf(x, y, settings, notices, monitor.stop);
    std::erase_if(notices, [](const Notice &notice) { return notice.kind == Notice::Kind::FewMoves; });
    const Project project = projectOf(x, y, settings, ChainDraft::Placing::None);
    const ShufflePool pooled(project);
    const Solution observed = solve(problem, settings.solver, {monitor.stop});
    if (observed.status == Status::Cancelled)
        throw Cancelled();

    Chance chance = testChance(project, pooled, observed, shuffles, monitor.stop, [&](const Chance &soFar) {
        if (monitor.onProgress)
            monitor.onProgress(static_cast<double>(soFar.nullCosts.size()) / shuffles.repeats);
    });
    if (std::ssize(chance.nullCosts) < shuffles.repeats)
        throw Cancelled();
    notices.insert(notices.end(), observed.noticeValues.begin(), observed.noticeValues.end());
    chance.notices.insert(chance.notices.begin(), notices.begin(), notices.end());
    return chance;
}

} // namespace lockstep
