#include "app/cli/Commands.h"
#include "app/cli/Solving.h"
#include "app/cli/Terminal.h"
#include "core/base/Text.h"
#include "core/coupling/Sampler.h"
#include "core/io/Export.h"
#include "core/io/JsonWriter.h"

#include <limits>

namespace lockstep::cli {

namespace {

void printJson(const Problem &problem, const Solution &solution, const PairedSample &sample, long long seed)
{
    const auto named = [](const Chain &chain, const std::vector<int> &states) {
        std::vector<std::string> names;
        names.reserve(states.size());
        for (const int state : states)
            names.push_back(chain.names()[state]);
        return names;
    };
    JsonWriter json(print);
    json.beginObject().field("x", named(problem.x(), sample.x)).field("y", named(problem.y(), sample.y));
    json.field("step_costs", sample.cost).field("mean_cost", sample.runningMean.back());
    json.field("cost", solution.cost).field("status", nameOf(solution.status));
    json.field("seed", static_cast<double>(seed)).field("notices", solution.notices).endObject();
}

} // namespace

ExitStatus runSample(const QStringList &words)
{
    Arguments arguments("sample (X Y | PROJECT) [options]",
                        "Solves, then runs the two chains together from the coupling's stationary law. Prints CSV.");
    arguments.addOption("length", "N", "The number of steps. Default: 1000, or the project's.");
    arguments.addOption("seed", "N", "The same seed gives the same sample. Default: 1, or the project's.");
    addTaskOptions(arguments);
    arguments.addFlag("json", "Print the sample as JSON.");
    if (!arguments.parse(words))
        return Done;

    const auto givenLength = arguments.integer("length", 1, 1'000'000'000);
    const auto givenSeed = arguments.integer("seed", 0, std::numeric_limits<int>::max());
    const Task task = loadTask(arguments);
    if (task.options.method == Method::Marginal)
        arguments.refuse("The marginal method has no coupling to sample from.");
    const SampleSettings defaults = task.project ? task.project->sample : SampleSettings();
    const auto length = static_cast<int>(givenLength.value_or(defaults.length));
    const long long seed = givenSeed.value_or(defaults.seed);
    const Solution solution = solveTask(task);
    if (solution.status == Status::Cancelled)
        return Interrupted;
    const PairedSample sample = samplePairs(*solution.coupling, solution.stationary.values(), task.problem.cost(),
                                            length, seed, interruption());
    if (arguments.has("json"))
        printJson(task.problem, solution, sample, seed);
    else
        writeSample(task.problem, sample, print);
    return Done;
}

} // namespace lockstep::cli
