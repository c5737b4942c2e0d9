#include "app/cli/Inputs.h"

#include "app/cli/Terminal.h"
#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/coupling/Solver.h"
#include "core/io/CostReader.h"
#include "core/io/ProjectFile.h"

#include <limits>

namespace lockstep::cli {

namespace {

SolverOptions solverOptionsFrom(const Arguments &arguments, SolverOptions options)
{
    std::vector<std::string_view> methodNames;
    for (const Method method : methods())
        methodNames.push_back(nameOf(method));
    if (const auto chosen = arguments.choice("method", methodNames))
        options.method = methods()[*chosen];
    options.threads = static_cast<int>(arguments.integer("threads", 0, 1024).value_or(0));
    options.maxIterations = static_cast<int>(
        arguments.integer("max-iterations", 1, std::numeric_limits<int>::max()).value_or(options.maxIterations));
    options.memoryLimit = 1e6 * static_cast<double>(arguments.integer("memory-limit", 1, 1'000'000'000).value_or(0));
    options.lawAtEveryStep = false;

    EntropicOptions &entropic = options.entropic;
    const auto readSteps = [&](const char *name, int least, int &steps) {
        steps = static_cast<int>(arguments.integer(name, least, 1'000'000'000).value_or(steps));
    };
    entropic.xi = arguments.number("xi").value_or(entropic.xi);
    if (const auto tolerance = arguments.number("sinkhorn-tolerance"))
        entropic.sinkhorn = {0, *tolerance};
    if (arguments.has("sinkhorn-tolerance") && arguments.has("sinkhorn-steps"))
        arguments.refuse("Give --sinkhorn-steps or --sinkhorn-tolerance, not both.");
    readSteps("sinkhorn-steps", 1, entropic.sinkhorn.steps);
    readSteps("gain-steps", 0, entropic.gainSteps);
    readSteps("bias-steps", 0, entropic.biasSteps);
    for (const char *name : {"xi", "sinkhorn-steps", "sinkhorn-tolerance", "gain-steps", "bias-steps"})
        if (arguments.has(name) && options.method != Method::Entropic)
            printMessage("Notice", concat("--", name, " has no effect without --method entropic."));
    options.validate();
    return options;
}

Task taskOfProject(const std::string &path, const Arguments &arguments)
{
    Project project = readProjectFile(path);
    if (const auto fault = project.fault())
        throw InputError(concat(path, ": ", *fault));
    std::vector<std::string> notices;
    if (const auto choice = arguments.text("cost")) {
        CostReading cost = readCostChoice(*choice, project.chain(Side::X).states(), project.chain(Side::Y).states());
        notices = std::move(cost.notices);
        if (const auto preset = costPresetNamed(*choice))
            project.setCostPreset(*preset);
        else
            project.setCost(std::move(cost.cost));
    } else if (const auto preset = project.costPreset()) {
        if (const auto notice = presetNotice(*preset, project.cost()))
            notices.push_back(*notice);
    }
    return {project.toProblem(),
            solverOptionsFrom(arguments, project.solver),
            std::move(notices),
            project.costPreset(),
            project,
            {}};
}

} // namespace

void addReadOptions(Arguments &arguments)
{
    arguments.addOption("as", "KIND",
                        "How to read a chain's table: matrix, weights (each row is divided by its sum), edges or "
                        "sequence. Default: as it looks.");
    arguments.addFlag("transpose", "The columns of a chain's table are the states that moves start from.");
    arguments.addOption("dead-ends", "RULE",
                        "What a state with no way out does: absorb (stay), restart (go anywhere) or drop.");
    arguments.addFlag("directed", "A list's edges go one way.");
    arguments.addFlag("undirected", "A list's edges go both ways.");
    arguments.addOption("column", "NAME", "The column that holds the observations, or the edges' weights.");
    arguments.addOption("group", "NAME", "With --column: a new sequence begins where this column changes.");
    arguments.addOption("order", "K", "The states of a sequence are blocks of K observations. Default: 1.");
    arguments.addOption("smoothing", "N", "Added to the count of every possible move of a sequence. Default: 0.");
    arguments.addOption("sheet", "NAME",
                        "Of a workbook. FILE#NAME does the same for one file, as it does for the next two.");
    arguments.addOption("variable", "NAME", "Of a MATLAB file or a script.");
    arguments.addOption("graph", "N", "Of a TUDataset.");
}

ChainReading readChainArgument(const std::string &path, const Arguments &arguments)
{
    const Source source = Source::ofPath(path);
    ReadOptions options;
    if (const auto kind = arguments.choice("as", {"matrix", "weights", "edges", "sequence"}))
        options.as = std::array{ReadAs::Matrix, ReadAs::Weights, ReadAs::Edges, ReadAs::Sequence}[*kind];
    options.transpose = arguments.has("transpose");
    if (const auto rule = arguments.choice("dead-ends", {"absorb", "restart", "drop"}))
        options.deadEnds = std::array{DeadEnds::Absorb, DeadEnds::Restart, DeadEnds::Drop}[*rule];
    if (arguments.has("directed") && arguments.has("undirected"))
        arguments.refuse("Give --directed or --undirected, not both.");
    options.direction = arguments.has("directed") ? Direction::Directed
        : arguments.has("undirected")             ? Direction::Undirected
                                                  : Direction::Automatic;
    options.column = arguments.text("column").value_or("");
    options.group = arguments.text("group").value_or("");
    if (!options.group.empty() && options.column.empty())
        arguments.refuse("--group goes with --column.");
    options.order = static_cast<int>(arguments.integer("order", 1, ReadOptions::MaxOrder).value_or(1));
    options.smoothing = arguments.number("smoothing").value_or(0);
    for (const char *name : {"sheet", "variable", "graph"})
        options.part = source.part().empty() ? arguments.text(name).value_or(options.part) : "";
    options.stop = interruption();
    return readChain(source, options);
}

void addTaskOptions(Arguments &arguments)
{
    arguments.addOption("cost", "COST",
                        "A table with a row for each state of X and a column for each of Y; or mismatch (default: 0 "
                        "for equal names, else 1), abs or squared (names that are numbers), degree, "
                        "standardized-degree or label (graphs).");
    arguments.addOption("method", "METHOD",
                        "exact (default), entropic, one-step (greedy), independent, marginal (stationary laws only) or "
                        "lp (one linear program, for small problems).");
    arguments.addOption("xi", "N", "Entropic: larger is nearer the optimum, in units of 1/cost. Default: 100.");
    arguments.addOption("sinkhorn-steps", "N",
                        "Entropic: this many scalings, each of rows or of columns. Default: to the tolerance.");
    arguments.addOption("sinkhorn-tolerance", "N",
                        "Entropic: on the error of the marginals before rounding. Default: 1e-6.");
    arguments.addOption("gain-steps", "L",
                        "Entropic: the most powers of R for the gain, past which evaluation is exact. Default: 100.");
    arguments.addOption("bias-steps", "T", "Entropic: likewise for the bias. Default: 1000.");
    arguments.addOption("threads", "N", "Default: every core. The result is the same for any number.");
    arguments.addOption("max-iterations", "N", "Default: 1000.");
    arguments.addOption("memory-limit", "MB", "Refuse a problem that needs more. Default: the memory that is free.");
    addReadOptions(arguments);
}

Task loadTask(const Arguments &arguments)
{
    const std::vector<std::string> files = arguments.files();
    if (files.size() == 1 && isProjectFile(files[0]))
        return taskOfProject(files[0], arguments);
    if (files.size() != 2)
        arguments.refuse(concat("Expected the files of two chains or one project, but got ",
                                counted(std::ssize(files), "file"), "."));
    const SolverOptions options = solverOptionsFrom(arguments, {});
    ChainReading x = readChainArgument(files[0], arguments);
    ChainReading y = readChainArgument(files[1], arguments);
    requireSolvable(x.chain, y.chain, options);
    const std::string costChoice = arguments.text("cost").value_or("mismatch");
    CostReading cost = readCostChoice(costChoice, x.states(), y.states());
    std::vector<std::string> notices = std::move(x.notices);
    if (files[0] != files[1])
        notices.insert(notices.end(), y.notices.begin(), y.notices.end());
    notices.insert(notices.end(), cost.notices.begin(), cost.notices.end());
    return {Problem(x.chain, y.chain, std::move(cost.cost)),
            options,
            std::move(notices),
            costPresetNamed(costChoice),
            std::nullopt,
            {std::move(x), std::move(y)}};
}

Project projectOf(const Task &task)
{
    const auto draftOf = [](const ChainReading &reading) {
        return ChainDraft(reading.chain, reading.traits, reading.weights);
    };
    Project project = task.project ? *task.project : Project(draftOf(task.readings[0]), draftOf(task.readings[1]));
    if (task.costPreset)
        project.setCostPreset(*task.costPreset);
    else
        project.setCost(task.problem.cost());
    project.solver = task.options;
    return project;
}

} // namespace lockstep::cli
