#include "app/cli/Commands.h"
#include "app/cli/Task.h"
#include "app/cli/Terminal.h"
#include "core/base/JsonWriter.h"
#include "core/base/Text.h"
#include "core/coupling/Sampler.h"
#include "core/io/formats/Midi.h"
#include "core/io/write/Export.h"
#include "core/io/write/Synthesiser.h"

#include "app/cli/SolverFlags.h"
#include "core/base/Lists.h"
#include <limits>

namespace lockstep::cli {

namespace {

void printSampleJson(const Problem &problem, const Solution &solution, const PairedSample &sample, long long seed)
{
    JsonWriter json(print);
    json.beginObject()
        .field("x", valuesAt(problem.x().names(), sample.x))
        .field("y", valuesAt(problem.y().names(), sample.y));
    if (problem.emissions())
        json.field("x_symbols", valuesAt(problem.xSymbols(), sample.xSymbols))
            .field("y_symbols", valuesAt(problem.ySymbols(), sample.ySymbols));
    if (!sample.xSignal.isEmpty())
        json.field("x_signal", sample.xSignal).field("y_signal", sample.ySignal);
    if (solution.objective.isFromStart())
        json.field("run_ends", std::vector<double>(sample.runEnds.begin(), sample.runEnds.end()))
            .key("infinite")
            .truth(solution.isInfinite());
    json.field("step_costs", sample.cost).field("mean_cost", sample.runningMean.back());
    json.field("cost", solution.cost).field("status", nameOf(solution.status));
    json.field("seed", static_cast<double>(seed)).field("notices", solution.notices).endObject();
}

void writeMusic(const Duet &duet, int tempo, const Arguments &arguments)
{
    if (const auto path = arguments.text("midi"))
        writeFileAtomically(*path, midiOf(duet, tempo));
    if (const auto path = arguments.text("wav"))
        writeFileAtomically(*path, [&](const TextSink &write) { writeWav(duet, tempo, write, interruption()); });
}

} // namespace

ExitStatus runSample(const QStringList &words)
{
    Arguments arguments("sample (X Y | PROJECT) [options]",
                        "Solves, then runs the two chains together from the coupling's stationary law. Prints CSV.\n"
                        "Under an objective with a start, short runs from that start follow each other.");
    arguments.addOption("length", "N", "The number of steps. Default: 1000, or the project's.");
    arguments.addOption("seed", "N", "The same seed gives the same sample. Default: 1, or the project's.");
    arguments.addOption("midi", "FILE.mid", "Write the sample as two voices. The symbols must be notes.");
    arguments.addOption("wav", "FILE.wav", "Likewise, as sound.");
    arguments.addOption("tempo", "N", "Notes a minute in those files. Default: 240.");
    arguments.addFlag("uncoupled", "Those files get voices that ignore each other, to compare with.");
    addSolverFlags(arguments, ObjectiveFlags);
    addTaskOptions(arguments);
    arguments.addFlag("json", "Print the sample as JSON.");
    if (!arguments.parse(words))
        return Done;

    const auto givenLength = arguments.integer("length", 1, 1'000'000'000);
    const auto givenSeed = arguments.integer("seed", 0, std::numeric_limits<int>::max());
    int tempo = Duet::DefaultNotesPerMinute;
    arguments.read("tempo", tempo, Duet::Slowest, Duet::Fastest);
    if (arguments.has("uncoupled") && !arguments.has("midi") && !arguments.has("wav"))
        arguments.refuse("--uncoupled goes with --midi or --wav. For independent chains, use --method independent.");
    if (arguments.has("uncoupled"))
        printMessage("Notice", "--uncoupled applies to the music. The printed sample is still the coupled one.");
    const auto midiPath = arguments.outputPath("midi");
    const auto wavPath = arguments.outputPath("wav");
    const Task task = loadTask(arguments);
    requireCoupling(task.project.solver.method, "to sample from", arguments);
    const SampleSettings &defaults = task.project.sample;
    const auto length =
        static_cast<int>(givenLength.value_or(defaults.length > 0 ? defaults.length : SampleSettings::UsualLength));
    const long long seed = givenSeed.value_or(defaults.seed);
    if (midiPath || wavPath)
        requireNotes(task.problem);
    if (wavPath)
        requireWavPossible(length, tempo);
    const Solution solution = solveTask(task);
    if (solution.status == Status::Cancelled)
        return Interrupted;
    const std::vector<double> law = solution.sharesOfTime();
    const PairedSample sample = samplePairs(task.problem, solution, length, seed, interruption());
    if (midiPath || wavPath)
        writeMusic(arguments.has("uncoupled") ? independentDuet(task.problem, law, length, seed, interruption())
                                              : coupledDuet(task.problem, law, sample, interruption()),
                   tempo, arguments);
    if (arguments.has("json"))
        printSampleJson(task.problem, solution, sample, seed);
    else
        writeSample(task.problem, sample, solution.objective.isFromStart(), print);
    return Done;
}

} // namespace lockstep::cli
