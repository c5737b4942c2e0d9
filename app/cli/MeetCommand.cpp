#include "app/cli/Commands.h"
#include "app/cli/SolverFlags.h"
#include "app/cli/Task.h"
#include "app/cli/Terminal.h"
#include "core/base/JsonWriter.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/study/Mixing.h"

namespace lockstep::cli {

namespace {

Task loadCopies(const Arguments &arguments)
{
    const SolverOptions options = solverOptionsFrom(arguments, {.objective = {Objective::Total}});
    const ChainReading reading = readOnlyChain(arguments);
    requireSolvable(reading.chain, reading.chain, options);
    const ChainDraft chain = reading.draft(ChainDraft::Placing::None);
    if (chain.emission() != Emission())
        throw InputError(arguments.files().front()
                         + ": this is a hidden Markov model, and only the states of a plain chain can meet.");
    Project project(chain, chain);
    project.setCost(meetingProblem(reading.chain).cost());
    project.solver = options;
    return taskOf(std::move(project), reading.notices, arguments, false);
}

void printMeetingJson(const Meeting &meeting, const Solution &solution)
{
    JsonWriter json(print);
    json.beginObject().field("expected_time", meeting.coupled.expected);
    json.key("infinite").truth(meeting.coupled.expected == Infinity);
    json.field("lower_bound", solution.lowerBound).field("status", nameOf(solution.status));
    json.field("survival", meeting.coupled.survival).field("total_variation", meeting.totalVariation);
    json.field("independent_expected_time", meeting.independent.expected)
        .field("independent_survival", meeting.independent.survival);
    if (meeting.oneAtATime)
        json.field("one_at_a_time_expected_time", meeting.oneAtATime->expected)
            .field("one_at_a_time_survival", meeting.oneAtATime->survival);
    json.field("notices", solution.notices).endObject();
}

void printMeeting(const Meeting &meeting, const Solution &solution)
{
    std::vector<std::vector<std::string>> times{{"Expected meeting time", formatCost(meeting.coupled.expected)},
                                                {"Status", std::string(nameOf(solution.status))},
                                                {"If independent", formatCost(meeting.independent.expected)}};
    std::vector<std::vector<std::string>> curves{{"t", "total variation", "not met", "if independent"}};
    if (meeting.oneAtATime) {
        times.push_back({"If one moves at a time", formatCost(meeting.oneAtATime->expected)});
        curves.front().emplace_back("if one at a time");
    }
    for (std::size_t t = 0; t < meeting.totalVariation.size(); ++t) {
        curves.push_back({concat(t), concat(meeting.totalVariation[t]), concat(meeting.coupled.survival[t]),
                          concat(meeting.independent.survival[t])});
        if (meeting.oneAtATime)
            curves.back().push_back(concat(meeting.oneAtATime->survival[t]));
    }
    printColumns(times);
    print("\n");
    printColumns(curves);
}

} // namespace

ExitStatus runMeet(const QStringList &words)
{
    Arguments arguments(
        "meet CHAIN --x-start START --y-start START [options]",
        "Couples two copies of a chain so that they meet as soon as possible, on average.\n"
        "Prints the chance of not yet having met at each step, beside the total variation, which it is never under.");
    addSolverFlags(arguments, StartFlags);
    arguments.addOption("steps", "N", "The curves go from t = 0 to N. Default: 20.");
    addSolverFlags(arguments, MethodFlags);
    arguments.addReadingOptions([&] { addReadOptions(arguments); });
    addParameterOption(arguments);
    arguments.addFlag("json", "Print the result as JSON.");
    if (!arguments.parse(words))
        return Done;

    int steps = 20;
    arguments.read("steps", steps, 0, 10'000'000);
    const Task task = loadCopies(arguments);
    const Solution solution = solveTask(task);
    if (solution.status == Status::Cancelled)
        return Interrupted;
    const Meeting meeting = meetingOf(task.problem, solution, steps, task.project.solver.threads, interruption());
    if (arguments.has("json"))
        printMeetingJson(meeting, solution);
    else
        printMeeting(meeting, solution);
    return Done;
}

} // namespace lockstep::cli
