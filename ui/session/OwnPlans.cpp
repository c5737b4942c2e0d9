#include "ui/session/OwnPlans.h"

#include "core/study/Reasons.h"
#include "ui/playback/Captions.h"
#include "ui/playback/SolveRun.h"
#include "ui/style/Wording.h"

namespace lockstep {
namespace {

/// Null unless it is of the plans as they are now.
const Step *nextImprovement(const Timeline &timeline)
{
    const bool isKnown = timeline.isAtOwn() && timeline.isCurrent() && timeline.history().canShow(1);
    return isKnown ? &timeline.history().steps()[1] : nullptr;
}

QString standingOfOwnPlan(const Timeline &timeline, int pair, bool withHint)
{
    if (timeline.isProvedOptimal())
        return Workbench::tr("Your coupling is optimal.");
    const Step *const next = timeline.history().canShow(1) ? &timeline.history().steps()[1] : nullptr;
    const PlanChange change = next && next->changes->changed[pair] != 0 ? planChangeAt(*next, pair) : PlanChange();
    if (!change.gains.empty())
        return withHint
            ? Workbench::tr("Hint: give more to %1.").arg(pairName(*timeline.problem(), change.gains.front().pair))
            : Workbench::tr("This pair has something to save.");
    if (hasLeastArea(timeline, pair))
        return Workbench::tr("This pair has nothing more to save. Hint looks for one that has.");
    return next ? Workbench::tr("The method offers no better plan for this pair.") : QString();
}

} // namespace

bool beginOwnCoupling(Workbench &bench, OwnCoupling::Basis basis)
{
    Project wanted = bench.document.project();
    wanted.solver.method = Method::Exact;
    wanted.own = OwnCoupling{basis};
    if (!beginsWithOwn(wanted)) {
        bench.say(
            {Message::Kind::Notice, Workbench::tr("Plans can be edited in a small problem, of up to 1,600 pairs.")});
        return false;
    }
    bench.document.edit(Workbench::tr("Begin Your Coupling"), [&](Project &project) { project = wanted; });
    bench.timeline.seek(0);
    return true;
}

void endOwnCoupling(Workbench &bench)
{
    bench.document.edit(Workbench::tr("End Your Turn"), [](Project &project) { project.own.reset(); });
    bench.timeline.seekEnd();
}

void setOwnPlan(Workbench &bench, int pair, const Matrix &plan)
{
    const int n = bench.timeline.problem()->y().size();
    bench.selection.pick(Focus::onPair(pair / n, pair % n));
    const auto change = [&](Project &project) {
        if (project.own)
            project.own->plans[{pair / n, pair % n}] = plan;
    };
    bench.document.edit(Workbench::tr("Edit Plan"), change, Document::Merge::WithinGesture);
}

void improveOwnPlan(Workbench &bench, int pair)
{
    const Step *const next = nextImprovement(bench.timeline);
    if (!next || pair < 0 || next->changes->changed[pair] == 0)
        return;
    bench.document.endGesture();
    setOwnPlan(bench, pair, planMatrixOf(*bench.timeline.problem(), *next->improved, pair));
    bench.document.endGesture();
}

void hintAtOwnPlan(Workbench &bench)
{
    if (!nextImprovement(bench.timeline) || bench.spotlight.changedPairs().empty())
        return;
    const int n = bench.timeline.problem()->y().size();
    const int pair = bench.spotlight.changedPairs().front();
    bench.selection.reveal(Focus::onPair(pair / n, pair % n));
}

QString adviceOnOwnPlan(const Timeline &timeline, int pair, bool withHint)
{
    const std::optional<OwnCoupling> &own = timeline.project().own;
    QString standing = standingOfOwnPlan(timeline, pair, withHint);
    if (!own || !own->plans.empty() || withHint)
        return standing;
    const std::array beginnings{Workbench::tr("Your turn begins afresh, from independent plans."),
                                Workbench::tr("Your turn begins afresh, from one-step plans."),
                                Workbench::tr("Your turn begins afresh, from the same random number for both."),
                                Workbench::tr("Your turn begins afresh, from one walker at a time."),
                                Workbench::tr("Your turn begins afresh, from the textbook's coupling.")};
    return (beginnings[static_cast<std::size_t>(own->basis)] + ' ' + standing).trimmed();
}

} // namespace lockstep
