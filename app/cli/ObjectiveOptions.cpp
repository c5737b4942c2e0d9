#include "app/cli/ObjectiveOptions.h"

#include "core/base/Text.h"
#include "core/io/read/StartReader.h"

namespace lockstep::cli {

void addStartOptions(Arguments &arguments)
{
    arguments.addOption("x-start", "START",
                        "Where X starts: a state, uniform, stationary, or a file of masses. Default: stationary if the "
                        "chain is irreducible, and otherwise uniform.");
    arguments.addOption("y-start", "START", "Likewise for Y.");
    arguments.addOption("start-coupling", "HOW", "How the two starts are joined: optimal (default) or independent.");
}

void addObjectiveOptions(Arguments &arguments)
{
    arguments.addOption("objective", "KIND",
                        "What to minimise: average (the long-run cost; default), discounted (the mean cost over a "
                        "horizon, from a start) or total (all the cost from a start, until the chains settle).");
    arguments.addOption("discount", "G",
                        "Discounted: from 0 to under 1. The horizon is 1/(1 − G) steps. Default: 0.9.");
    addStartOptions(arguments);
}

ObjectiveOptions objectiveFrom(const Arguments &arguments, ObjectiveOptions objective)
{
    std::vector<std::string_view> names;
    for (const Objective kind : objectives())
        names.push_back(nameOf(kind));
    if (const auto chosen = arguments.choice("objective", names))
        objective.kind = objectives()[*chosen];
    objective.discount = arguments.number("discount").value_or(objective.discount);
    if (const auto chosen = arguments.choice("start-coupling", {"optimal", "independent"}))
        objective.startCoupling = static_cast<StartCoupling>(*chosen);
    objective.validate();
    if (arguments.has("discount") && objective.kind != Objective::Discounted)
        arguments.refuse(concat("The ", nameOf(objective.kind),
                                " cost has no discount. --discount goes with --objective discounted."));
    for (const char *name : {"x-start", "y-start", "start-coupling"})
        if (arguments.has(name) && !objective.isFromStart())
            arguments.refuse(
                concat("The long-run cost has no start. --", name, " goes with --objective discounted or total."));
    return objective;
}

void readStarts(const Arguments &arguments, const Project *project, ObjectiveOptions &objective, Notices &notices)
{
    for (const Side side : Sides)
        if (const auto word = arguments.text(side == Side::X ? "x-start" : "y-start"))
            (side == Side::X ? objective.x : objective.y) =
                startLawNamed(*word, project ? project->chain(side).names() : std::span<const std::string>(), notices);
}

} // namespace lockstep::cli
