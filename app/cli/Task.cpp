#include "app/cli/Task.h"

#include "app/cli/Terminal.h"
#include "core/base/Text.h"
#include "core/io/read/CostReader.h"
#include "core/io/store/ProjectFile.h"

namespace lockstep::cli {

namespace {

Task taskOfProject(const std::string &path, const Arguments &arguments, std::optional<Method> method)
{
    Project project = readProjectFile(path);
    project.solver.method = method.value_or(project.solver.method);
    if (const auto fault = project.fault())
        throw InputError(concat(path, ": ", *fault));
    Notices notices = unusedReadingOptions(arguments, "a project's chains are already read");
    if (const auto choice = arguments.text("cost")) {
        CostReading cost = readCostChoice(*choice, project.chain(Side::X).symbols(), project.chain(Side::Y).symbols());
        notices.insert(notices.end(), cost.notices.begin(), cost.notices.end());
        if (const auto preset = costPresetNamed(*choice))
            project.setCostPreset(*preset);
        else
            project.setCost(std::move(cost.cost));
    } else if (const auto preset = project.costPreset()) {
        if (const auto notice = presetNotice(*preset, project.cost()))
            notices.push_back(*notice);
    }
    project.layering = layeringFrom(arguments, project.layering);
    return {project.toProblem(interruption()),
            project.layering,
            solverOptionsFrom(arguments, project.solver),
            std::move(notices),
            project.costPreset(),
            project,
            {}};
}

} // namespace

void addTaskOptions(Arguments &arguments)
{
    addSolverOptions(arguments);
    addLayeringOption(arguments);
    arguments.addReadingOptions([&] { addReadOptions(arguments); });
}

Task loadTask(const Arguments &arguments, std::optional<Method> method)
{
    const std::vector<std::string> files = arguments.files();
    if (files.size() == 1 && isProjectFile(files[0]))
        return taskOfProject(files[0], arguments, method);
    if (files.size() != 2)
        arguments.refuse(concat("Expected the files of two chains or one project, but got ",
                                counted(std::ssize(files), "file"), "."));
    const SolverOptions options = solverOptionsFrom(arguments, {.method = method.value_or(Method::Exact)});
    const Layering layering = layeringFrom(arguments);
    ChainReading x = readChainArgument(files[0], arguments);
    ChainReading y = readChainArgument(files[1], arguments);
    requireSolvable(x.chain, y.chain, options);
    const std::string costChoice = arguments.text("cost").value_or("mismatch");
    CostReading cost = readCostChoice(costChoice, x.symbols(), y.symbols());
    Notices notices = std::move(x.notices);
    if (files[0] != files[1])
        notices.insert(notices.end(), y.notices.begin(), y.notices.end());
    notices.insert(notices.end(), cost.notices.begin(), cost.notices.end());
    return {hiddenProblem(x.model(), y.model(), std::move(cost.cost), layering, interruption()),
            layering,
            options,
            std::move(notices),
            costPresetNamed(costChoice),
            std::nullopt,
            {std::move(x), std::move(y)}};
}

Project projectOf(const Task &task)
{
    Project project = task.project ? *task.project : Project(task.readings[0].draft(), task.readings[1].draft());
    if (task.costPreset)
        project.setCostPreset(*task.costPreset);
    else
        project.setCost(task.problem.symbolCost());
    project.layering = task.layering;
    project.solver = task.options;
    return project;
}

Solution solveTask(const Task &task)
{
    printNotices(task.notices);
    Solution solution = solve(task.problem, task.options, ProgressBar().monitor());
    printNotices(solution.noticeValues);
    solution.noticeValues.insert(solution.noticeValues.begin(), task.notices.begin(), task.notices.end());
    solution.notices = linesOf(solution.noticeValues);
    return solution;
}

} // namespace lockstep::cli
