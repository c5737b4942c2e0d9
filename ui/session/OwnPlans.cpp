#include "ui/session/OwnPlans.h"

#include "core/study/Reasons.h"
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

} // namespace

void beginOwnCoupling(Workbench &bench, OwnCoupling::Basis basis)
{
    Project wanted = bench.document.project();
    wanted.solver.method = Method::Exact;
    wanted.own = OwnCoupling{basis};
    if (!beginsWithOwn(wanted)) {
        bench.say(
            {Message::Kind::Notice, Workbench::tr("Plans can be edited in a small problem, of up to 1,600 pairs.")});
        return;
    }
    bench.document.edit(Workbench::tr("Begin Your Coupling"), [&](Project &project) { project = wanted; });
    bench.timeline.seek(0);
}

void endOwnCoupling(Workbench &bench)
{
    bench.document.edit(Workbench::tr("Discard Your Coupling"), [](Project &project) { project.own.reset(); });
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
    if (!next || pair < 0)
        return;
    if (next->changes->changed[pair] == 0) {
        bench.say({Message::Kind::Note, Workbench::tr("As the other plans stand, this one cannot be improved.")});
        return;
    }
    bench.document.endGesture();
    setOwnPlan(bench, pair, planMatrixOf(*bench.timeline.problem(), *next->improved, pair));
    bench.document.endGesture();
}

void hintAtOwnPlan(Workbench &bench)
{
    const Step *const next = nextImprovement(bench.timeline);
    if (!next)
        return;
    if (bench.spotlight.changedPairs().empty()) {
        bench.say({Message::Kind::Success, Workbench::tr("No plan can be improved.")});
        return;
    }
    const Problem &problem = *bench.timeline.problem();
    const int pair = bench.spotlight.changedPairs().front();
    const PlanChange change = planChangeAt(*next, pair);
    bench.selection.reveal(Focus::onPair(pair / problem.y().size(), pair % problem.y().size()));
    if (!change.gains.empty())
        bench.say({Message::Kind::Note,
                   Workbench::tr("%1 has most to save. Try giving more to %2.")
                       .arg(pairName(problem, pair), pairName(problem, change.gains.front().pair))});
}

} // namespace lockstep
