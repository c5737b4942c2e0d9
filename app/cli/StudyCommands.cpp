#include "app/cli/Commands.h"
#include "app/cli/SolverFlags.h"
#include "app/cli/Task.h"
#include "app/cli/Terminal.h"
#include "core/base/Text.h"
#include "core/io/read/CollectionReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/store/Journal.h"
#include "core/io/write/StudyExport.h"
#include "core/study/Classes.h"
#include "core/study/DefaultCost.h"
#include "core/study/Experiments.h"

namespace lockstep::cli {

namespace {

/// Where a table of results goes. It is checked before the work, so that a slip costs no time.
class Destination {
public:
    static void addOptions(Arguments &arguments)
    {
        arguments.addOption("output", "FILE", "Write the results to this .csv or .json file.");
        arguments.addFlag("json", "Print them as JSON. Without this or --output, they are printed as CSV.");
    }

    explicit Destination(const Arguments &arguments)
        : m_path(arguments.outputPath("output")), m_printsJson(arguments.has("json"))
    {
        if (m_path)
            m_format = studyFormatOf(*m_path);
    }

    /// An unfinished table never replaces a file.
    void take(bool isComplete, const std::function<void(StudyFormat, const TextSink &)> &produce) const
    {
        if (prints())
            produce(m_printsJson ? StudyFormat::Json : StudyFormat::Csv, print);
        if (m_path && isComplete)
            save(produce);
        else if (m_path)
            printMessage("Notice", concat("The run is unfinished, so ", *m_path, " was not written."));
    }

    bool prints() const { return m_printsJson || !m_path; }

private:
    void save(const std::function<void(StudyFormat, const TextSink &)> &produce) const
    {
        try {
            writeFileAtomically(*m_path, [&](const TextSink &write) { produce(m_format, write); });
        } catch (const InputError &) { // the disk may have filled since it was checked
            if (!prints())
                produce(m_format, print);
            printMessage("Notice", "The results could not be written, so they were printed.");
            throw;
        }
    }

    std::optional<std::string> m_path;
    bool m_printsJson;
    StudyFormat m_format = StudyFormat::Csv;
};

/// Returns a notice, if there is one.
std::optional<Notice> fill(Comparison &comparison, std::span<const Item> items, const ComparisonSettings &settings)
{
    ProgressBar bar;
    const auto record = [&](const PairCost &pair) {
        comparison.record(pair);
        bar.draw("Comparing", comparison.fractionDone(),
                 concat(" ", static_cast<int>(100 * comparison.fractionDone()), "%"));
    };
    try {
        return compareResumably(items, settings, record, interruption());
    } catch (const Cancelled &) {
        return Notice{Notice::Kind::Unfinished, "Interrupted. The same command goes on from here."};
    }
}

} // namespace

ExitStatus runCompare(const QStringList &words)
{
    Arguments arguments(
        "compare FILE_OR_FOLDER... [options]",
        "Finds the cost of every pair of chains, graphs or hidden Markov models. A TUDataset gives all its graphs.\n"
        "A file that cannot be read is named and left out. An interrupted run resumes when it is run again.");
    addTaskOptions(arguments);
    addSolverFlags(arguments, ObjectiveFlags);
    arguments.addOption("split", "COLUMN", "Make one item of a table's rows for each value in this column.");
    Destination::addOptions(arguments);
    if (!arguments.parse(words))
        return Done;
    if (arguments.files().empty())
        arguments.refuse("Name the files or the folder to compare.");
    const Destination destination(arguments);
    if (arguments.has("x-attributes") || arguments.has("y-attributes"))
        arguments.refuse("Every item is both X and Y here, so give --attributes.");
    const Parameters parameters = parametersFrom(arguments);
    CostChoice cost = costChoiceFrom(arguments, parameters);
    cost.name = cost.name.value_or(std::string(nameOf(CostPreset::Mismatch)));
    ComparisonSettings settings{readCostRule(cost), layeringFrom(arguments), solverOptionsFrom(arguments)};
    Notices notices;
    readStarts(arguments, nullptr, settings.solver.objective, notices);

    const CollectionReading reading = [&] {
        ProgressBar bar;
        return readCollection(
            arguments.files(),
            {.optionsFor = [&](const Source &source) { return readOptionsFrom(arguments, source, parameters); },
             .leftOut = *cost.name,
             .onProgress = [&](double fraction) { bar.draw("Reading", fraction); },
             .split = arguments.text("split").value_or(""),
             .binning = binningFrom(arguments),
             .sideTable = arguments.text("attributes").value_or("")});
    }();
    reading.requireItems();
    noteUnusedParameters(parameters, notices);
    if (const auto output = arguments.text("output"); output && reading.hasFile(*output))
        throw InputError(*output + ": this is one of the items, and the results would replace it.");
    notices.insert(notices.end(), reading.refusals.begin(), reading.refusals.end());
    notices.insert(notices.end(), reading.notices.begin(), reading.notices.end());
    printNotices(notices);

    Comparison comparison(namesOf(reading.items));
    const auto ending = fill(comparison, reading.items, settings);
    Notices later = comparison.notices();
    if (ending)
        later.push_back(*ending);
    printNotices(later);
    notices.insert(notices.end(), later.begin(), later.end());

    const bool isComplete = comparison.count(PairOutcome::Pending) == 0;
    if (comparison.count(PairOutcome::Failed) == std::ssize(comparison.costs().values()))
        throw InputError("No pair has a cost. " + comparison.troubleOf(0, 0));
    destination.take(isComplete, [&](StudyFormat format, const TextSink &write) {
        writeComparison(comparison, reading.classes, withAdvice(notices), format, write);
    });
    finishPrinting();
    if (const auto found = recognitionOf(comparison.costs(), reading.classes); found && isComplete)
        printMessage("Classes",
                     concat("The nearest neighbour has the same class for ", formatRounded(100 * found->accuracy, 3),
                            "% of ", found->itemCount, " items. The commonest class has ",
                            formatRounded(100 * found->commonestShare, 3), "%."));
    if (isComplete)
        forgetComparison(reading.items, settings);
    return isComplete ? Done : Interrupted;
}

ExitStatus runExperiment(const QStringList &words)
{
    const auto experiment = experimentNamed(words.value(1).toStdString());
    Arguments arguments("experiment (simulation | consistency (X Y | PROJECT) | sweep (X Y | PROJECT)) [options]",
                        "simulation:  the time of the exact and entropic methods, and the entropic error, on the "
                        "paper's random chains.\n"
                        "consistency: the cost between chains estimated from samples, beside the true cost.\n"
                        "sweep:       the entropic cost for each xi, between the independent and the optimal cost.");
    constexpr std::array SettingNames{"sizes", "lengths", "xis"};
    arguments.addOption(SettingNames[0], "LIST", "Simulation: numbers of states. Default: 10,20,...,100.");
    arguments.addOption(SettingNames[1], "LIST", "Consistency: lengths of the samples. Default: 10,30,...,100000.");
    arguments.addOption(SettingNames[2], "LIST", "Sweep: values of xi. Default: four decades that suit the cost.");
    arguments.addOption("repeats", "N", "Default: 5.");
    arguments.addOption("seed", "N", "The same seed gives the same problems and samples. Default: 1.");
    Destination::addOptions(arguments);
    addTaskOptions(arguments);
    if (!arguments.parse(experiment ? words.sliced(1) : words))
        return Done;
    if (!experiment)
        arguments.refuse("Name the experiment first: simulation, consistency or sweep.");
    const bool hasProblem = experiment != Experiment::Simulation;
    if (!hasProblem
        && (!arguments.files().empty() || arguments.has("cost") || arguments.has("on") || arguments.has("set")))
        arguments.refuse("The simulation study makes its own chains and costs.");
    const char *const settingName = SettingNames[static_cast<int>(*experiment)];
    for (const std::string_view name : {"sizes", "lengths", "xis", "method", "xi"})
        if (name != settingName && arguments.has(name.data()))
            arguments.refuse(concat("This experiment has no --", name, "."));

    const Destination destination(arguments);
    ExperimentOptions options{parseSettings(arguments.text(settingName).value_or(""))};
    arguments.read("repeats", options.repeats, 1, ExperimentOptions::MostRepeats);
    arguments.read("seed", options.seed, 0);
    const auto method = experiment == Experiment::Sweep ? Method::Entropic : Method::Exact;
    const auto task = hasProblem ? std::optional(loadTask(arguments, method)) : std::nullopt;
    options.solver = task ? task->project.solver : solverOptionsFrom(arguments);

    Trials trials = [&] {
        ProgressBar bar;
        return lockstep::runExperiment(
            *experiment, task ? &task->problem : nullptr, options, interruption(), [&](const Trials &soFar) {
                bar.draw("Trials", static_cast<double>(soFar.rows.size()) / soFar.plannedRows);
            });
    }();
    const auto earlier = task ? task->notices : unusedReadingOptions(arguments, "the simulation study reads no file");
    trials.notices.insert(trials.notices.begin(), earlier.begin(), earlier.end());
    printNotices(trials.notices);
    if (!trials.isComplete() && !destination.prints()) // nothing else keeps them
        writeTrials(trials, StudyFormat::Csv, print);
    destination.take(trials.isComplete(),
                     [&](StudyFormat format, const TextSink &write) { writeTrials(trials, format, write); });
    return trials.isComplete() ? Done : interruption().stop_requested() ? Interrupted : NoAnswer;
}

} // namespace lockstep::cli
