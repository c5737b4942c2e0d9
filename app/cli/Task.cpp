#include "app/cli/Task.h"

#include "app/cli/SolverFlags.h"
#include "app/cli/Terminal.h"
#include "core/base/Text.h"
#include "core/io/formulas/Variables.h"
#include "core/io/read/CostReader.h"
#include "core/io/read/ProblemReader.h"
#include "core/io/store/ProjectFile.h"
#include "core/problem/Starts.h"

#include <algorithm>

namespace lockstep::cli {

namespace {

ProblemReading openProject(const std::string &path, const Arguments &arguments, std::optional<Method> method,
                           const Parameters &parameters)
{
    Notices notices = unusedReadingOptions(arguments, "a project's chains are already read");
    Project project = readProjectFile(path, &notices);
    std::vector<std::pair<Variable, double>> values;
    for (const Variable &variable : variablesOf(project))
        if (const auto wanted =
                project.parameters.contains(variable.name) ? Variable::Kind::Parameter : Variable::Kind::Setting;
            variable.kind == wanted && parameters.has(variable.name))
            values.emplace_back(variable, parameters.evaluate(variable.name));
    setValues(project, values);
    if (const auto fault = project.fault(); fault && fault != project.costFault()) // another cost may mend that
        throw InputError(concat(path, ": ", *fault));
    std::ranges::copy(applyCost(project, costChoiceFrom(arguments, parameters)), std::back_inserter(notices));
    project.solver.method = method.value_or(project.solver.method);
    project.solver = solverOptionsFrom(arguments, project.solver);
    return {std::move(project), std::move(notices)};
}

ProblemReading openFiles(const std::vector<std::string> &files, const Arguments &arguments,
                         std::optional<Method> method, const Parameters &parameters)
{
    if (files.size() != 2)
        arguments.refuse(concat("Expected the files of two chains or one project, but got ",
                                counted(std::ssize(files), "file"), "."));
    const auto chainAt = [&](const std::string &path, const char *ownAttributes) {
        const Source source = Source::ofPath(path);
        ReadOptions options = readOptionsFrom(arguments, source, parameters);
        if (const auto table = arguments.text(ownAttributes))
            options.attributes = Source::ofPath(*table);
        return ChainSource{source, options};
    };
    return readProblem({.chains = {chainAt(files[0], "x-attributes"), chainAt(files[1], "y-attributes")},
                        .cost = costChoiceFrom(arguments, parameters),
                        .solver = solverOptionsFrom(arguments, {.method = method.value_or(Method::Exact)}),
                        .placing = ChainDraft::Placing::None});
}

} // namespace

void addTaskOptions(Arguments &arguments)
{
    arguments.addOption(
        "cost", "COST",
        concat("A table with a row for each state of X and a column for each of Y, or one of: ", costPresetHelp(),
               ". Default: mismatch, which is 0 for equal names and else 1. Between hidden Markov models it is a cost "
               "between symbols. Between Gaussian ones, squared is the squared 2-Wasserstein distance."));
    arguments.addOption("on", "A,B,...", "Limit a cost over attributes to these. Default: all that both chains have.");
    addSolverFlags(arguments, MethodFlags);
    addLayeringOption(arguments);
    addParameterOption(arguments);
    arguments.addReadingOptions([&] {
        addReadOptions(arguments);
        arguments.addOption("x-attributes", "FILE", "In place of --attributes, for X alone.");
        arguments.addOption("y-attributes", "FILE", "Likewise, for Y.");
    });
}

Task loadTask(const Arguments &arguments, std::optional<Method> method)
{
    const Parameters parameters = parametersFrom(arguments);
    Task task = loadTask(arguments, parameters, method);
    noteUnusedParameters(parameters, task.notices);
    return task;
}

Task loadTask(const Arguments &arguments, const Parameters &parameters, std::optional<Method> method)
{
    const std::vector<std::string> files = arguments.files();
    const bool isProject = files.size() == 1 && isProjectFile(files[0]);
    auto [project, notices] = isProject ? openProject(files[0], arguments, method, parameters)
                                        : openFiles(files, arguments, method, parameters);
    project.layering = layeringFrom(arguments, project.layering);
    return taskOf(std::move(project), std::move(notices), arguments, isProject);
}

Task taskOf(Project project, Notices notices, const Arguments &arguments, bool hasPositions)
{
    readStarts(arguments, &project, project.solver.objective, notices);
    Problem problem = project.toProblem(interruption());
    requireSolvable(problem.x(), problem.y(), project.solver);

    return {std::move(project), std::move(problem), std::move(notices), hasPositions};
}

Project drawnProject(const Task &task)
{
    Project project = task.project;
    for (const Side side : Sides)
        if (!task.hasPositions)
            project.tidyLayout(side);
    return project;
}

Solution solveTask(const Task &task)
{
    printNotices(task.notices);
    Solution solution = solve(task.problem, task.project.solver, ProgressBar().monitor());
    printNotices(solution.noticeValues);
    solution.noticeValues.insert(solution.noticeValues.begin(), task.notices.begin(), task.notices.end());
    solution.notices = linesOf(withAdvice(solution.noticeValues));
    return solution;
}

} // namespace lockstep::cli
