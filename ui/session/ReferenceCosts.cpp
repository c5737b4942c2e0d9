#include "ui/session/ReferenceCosts.h"

#include "ui/playback/SolveRun.h"

namespace lockstep {

void ReferenceCosts::follow(const Timeline &timeline, SolverOptions options)
{
    if (isFor(timeline.problem()))
        return;
    options.objective.discount = timeline.options().objective.discount; // a slider may have moved it
    options.method = Method::Exact;
    if (options == timeline.options() && !timeline.beginsWithOwn()) {
        const std::vector<Step> &steps = timeline.history().steps();
        replace(timeline.problem(), true, [&](const Job &) {
            return FirstAndLastCost{steps.front().gain, steps.back().gain, options.objective};
        });
        return;
    }
    Project project = timeline.project();
    project.own.reset();
    project.solver = std::move(options);
    replace(timeline.problem(), false, [project](const Job &job) {
        FirstAndLastCost costs;
        SolveRun(project).take(0, std::numeric_limits<int>::max(), {job.stop}, [&](int index, const Step &step) {
            costs = {index == 0 ? step.gain : costs.independent, step.gain, project.solver.objective};
        });
        return costs;
    });
}

} // namespace lockstep
