#include "core/horizon/StepPlans.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/horizon/HorizonCoupling.h"

#include <map>

namespace lockstep {

SparseMatrix plansAt(const Solution &solution, int step, const std::stop_token &stop)
{
    const auto *const coupling = dynamic_cast<const HorizonCoupling *>(solution.coupling.get());
    if (!coupling)
        throw InputError("Only over a fixed horizon do the plans depend on the step.");
    const Schedule &xs = coupling->x();
    const Schedule &ys = coupling->y();
    if (step < 0 || step + 1 >= coupling->steps())
        throw InputError(
            concat("There are plans from step 0 up to the last but one, which is ", coupling->steps() - 2, "."));
    if (xs.hasHistories() || ys.hasHistories())
        throw InputError("With whole histories, a plan depends on more than the pair of states.");
    const int width = ys.sizeAt(coupling->steps() - 1);
    const Execution execution(nullptr, stop);
    const auto planner = coupling->planner(execution);
    SparseMatrix plans;
    for (int x = 0; x < xs.sizeAt(step); ++x) {
        execution.checkStop();
        for (int y = 0; y < ys.sizeAt(step); ++y, plans.endRow()) {
            while (plans.size() < xs.statesAt(step)[x] * width + ys.statesAt(step)[y])
                plans.endRow();
            std::map<int, double> plan;
            coupling->forEachMove(*planner, step, x, y, [&](int toX, int toY, double mass) {
                plan[xs.statesAt(step + 1)[toX] * width + ys.statesAt(step + 1)[toY]] = mass;
            });
            for (const auto &[pair, mass] : plan)
                plans.append(pair, mass);
        }
    }
    while (plans.size() < coupling->pairCount())
        plans.endRow();
    return plans;
}

} // namespace lockstep
