#include "app/cli/Commands.h"
#include "app/cli/SensitivityOutput.h"
#include "app/cli/Task.h"
#include "app/cli/Terminal.h"
#include "core/base/JsonWriter.h"
#include "core/base/Text.h"
#include "core/io/formats/MatrixMarket.h"
#include "core/io/store/ProjectFile.h"
#include "core/io/write/Export.h"

#include "app/cli/SolverFlags.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/chain/Names.h"
#include "core/methods/MethodTable.h"
#include "core/problem/ObjectiveTable.h"
#include "core/study/Bisimulation.h"
#include <algorithm>

namespace lockstep::cli {

namespace {

void writeSolution(JsonWriter &json, const Task &task, const Solution &solution)
{
    json.field("cost", solution.cost).field("lower_bound", solution.lowerBound);
    json.field("status", nameOf(solution.status)).field("method", nameOf(task.project.solver.method));
    json.field("x_states", task.problem.x().names()).field("y_states", task.problem.y().names());
    json.field("stationary", solution.stationary).field("start_gain", solution.startGain);
    json.field("objective", nameOf(solution.objective.kind));
    if (descriptionOf(solution.objective.kind).hasDiscount)
        json.field("discount", solution.objective.discount);
    if (descriptionOf(solution.objective.kind).hasHorizon)
        json.field("horizon", solution.objective.horizon).field("step_costs", solution.stepCosts);
    if (const double rate = jumpRateOf(task.project); rate > 0)
        json.field("jump_rate", rate);
    if (solution.objective.isFromStart()) {
        json.key("infinite").truth(solution.isInfinite()).field("start", solution.start);
        json.field("start_cost", solution.startCost).field("occupancy", solution.occupancy);
    }
    if (task.problem.emissions())
        json.field("x_symbols", task.problem.xSymbols()).field("y_symbols", task.problem.ySymbols());
    if (task.problem.isHidden())
        json.field("hidden_cost", task.problem.cost());
    json.key("iterations").beginArray();
    for (const IterationRecord &record : solution.iterations) {
        json.beginObject().field("gain", record.gain).field("lower_bound", record.lowerBound);
        json.field("seconds", record.seconds).field("changed_rows", record.changedRows);
        json.key("approximate").truth(record.isApproximate).endObject();
    }
    json.endArray().field("seconds", solution.seconds).field("notices", solution.notices);
}

void printHeaviestPairs(const Problem &problem, const Matrix &masses, const PrintedNames &words)
{
    constexpr std::ptrdiff_t MostShown = 12;
    const auto law = masses.values();
    const auto used = std::ranges::count_if(law, [](double mass) { return mass > 0; });
    std::vector<int> pairs = placesInOrder(law.size());
    std::ranges::partial_sort(pairs, pairs.begin() + std::min(used, MostShown), {},
                              [&](int pair) { return std::pair(-law[pair], pair); });
    pairs.resize(std::min(used, MostShown));
    print(used > MostShown
              ? concat("\n", words.law, ", the heaviest ", MostShown, " of ", used, " pairs (--json has all):\n")
              : concat("\n", words.law, ":\n"));
    std::vector<std::vector<std::string>> rows{{"X", "Y", words.mass, "cost"}};
    for (const int pair : pairs) {
        rows.push_back({problem.x().names()[pair / masses.columns()], problem.y().names()[pair % masses.columns()],
                        formatRounded(law[pair]), formatRounded(problem.cost().values()[pair])});
    }
    printColumns(rows);
}

void printSolution(const Task &task, const Solution &solution)
{
    const PrintedNames &words = descriptionOf(solution.objective.kind).printed;
    printColumns(
        {{words.cost, formatCost(solution.cost)},
         {"Lower bound", formatCost(solution.lowerBound)},
         {"Status", std::string(nameOf(solution.status))},
         {"Iterations", concat(solution.iterations.size(), " in ", formatRounded(solution.seconds, 2), " s")}});
    if (const std::vector<double> &costs = solution.stepCosts; !costs.empty())
        print(concat("\nOver ", counted(std::ssize(costs), "step"), ", the cost goes from ",
                     formatRounded(costs.front()), " to ", formatRounded(costs.back()), ". It is greatest at step ",
                     indexOfLargest(costs), ": ", formatRounded(std::ranges::max(costs)), ".\n"));
    if (const double rate = jumpRateOf(task.project); rate > 0 && solution.objective.isFromStart())
        print(
            concat("\nIn continuous time, a visit lasts 1/", formatRounded(rate), " of the rates' unit on average.\n"));
    if (const auto alike = statesAlikeIn(task.problem, solution))
        print(concat("\nThe states fall into ", counted(alike->quotient.size(), "class", "classes"),
                     " that behave alike: ", someOf(alike->quotient.names()),
                     ". --export classes=FILE.csv has all.\n"));
    if (sum(solution.law().values()) > 0)
        printHeaviestPairs(task.problem, solution.law(), words);
}

void printResult(const Task &task, Solution &solution, const Arguments &arguments)
{
    const bool wantsSensitivity = arguments.has("sensitivity") && solution.status != Status::Cancelled;
    const auto sensitivity = wantsSensitivity ? findSensitivity(task.problem, solution) : std::nullopt;
    if (arguments.has("json")) {
        JsonWriter json(print);
        writeSolution(json.beginObject(), task, solution);
        if (arguments.has("sensitivity"))
            writeSensitivity(json, sensitivity);
        json.endObject();
    } else {
        printSolution(task, solution);
        if (sensitivity)
            printSteepestArrows(task.problem, *sensitivity);
    }
}

/// Checked before solving, so that a slip costs no time.
std::vector<std::pair<Exportable, std::string>> exportsOf(const Arguments &arguments)
{
    std::vector<std::pair<Exportable, std::string>> exports;
    for (const std::string &request : arguments.texts("export")) {
        const std::size_t equals = request.find('=');
        const Exportable *const what = exportableNamed(std::string_view(request).substr(0, equals));
        if (!what || equals == std::string::npos)
            arguments.refuse(
                concat("--export takes WHAT=FILE, such as stationary=law.csv, not ", inQuotes(request), "."));
        requireExportable(*what, exports.emplace_back(*what, request.substr(equals + 1)).second);
    }
    return exports;
}

} // namespace

ExitStatus runSolve(const QStringList &words)
{
    Arguments arguments(
        "solve (X Y | PROJECT) [options]",
        "Couples two chains with the least cost, in the long run or from a start, and proves it with a lower bound.\n"
        "X and Y are tables, graphs, sequences, MIDI files or hidden Markov models.");
    addSolverFlags(arguments, ObjectiveFlags);
    addTaskOptions(arguments);
    arguments.addOption("coupling", "FILE.mtx",
                        "Write the coupling R in Matrix Market form. Pair (x, y) is row x*n + y + 1.");
    arguments.addOption("export", "WHAT=FILE", concat("Write ", exportHelp(), ". May be repeated."));
    arguments.addOption("save", "PROJECT",
                        "Save the chains, the cost, the objective and the method as a .lockstep project.");
    arguments.addFlag("sensitivity", "Also give the slope of the cost as each arrow grows.");
    arguments.addFlag("json", "Print the whole result as JSON.");
    if (!arguments.parse(words))
        return Done;

    const auto exports = exportsOf(arguments);
    const auto couplingPath = arguments.outputPath("coupling");
    const auto projectPath = arguments.outputPath("save");
    const Task task = loadTask(arguments);
    for (const auto &[what, path] : exports)
        requireResultExportable(what, path, task.problem, task.project.solver);
    if (arguments.has("sensitivity") && !descriptionOf(task.project.solver.method).isUsualSolver)
        arguments.refuse("--sensitivity needs the exact method, whose plans give the slopes.");
    if (couplingPath) {
        requireCoupling(task.project.solver.method, "for --coupling to write", arguments);
        requireResultExportable(*exportableNamed("coupling"), "R.mtx", task.problem, task.project.solver);
    }
    if (projectPath)
        writeProjectFile(*projectPath, drawnProject(task));
    for (const auto &[what, path] : exports) {
        if (const auto side = what.chain()) {
            const ChainDraft &chain = task.project.chain(*side);
            exportChain(path, chain.toHmm(), task.hasPositions ? chain.positions() : std::vector<Point>());
        } else if (!what.needsSolving()) {
            exportResult(what, path, {task.project.asGiven(interruption()), {}, interruption()});
        }
    }
    Solution solution = solveTask(task);
    printResult(task, solution, arguments);
    if (solution.status == Status::Cancelled)
        return Interrupted;
    if (couplingPath)
        writeFileAtomically(*couplingPath, [&](const TextSink &write) {
            writeMatrixMarket(namedCoupling(task.problem, *solution.coupling, interruption()), write);
        });
    ExitStatus status = Done;
    for (const auto &[what, path] : exports) {
        try {
            if (what.needsSolving())
                exportResult(what, path, {task.problem, solution, interruption(), [](const Notice &notice) {
                                              printNotices({&notice, 1});
                                          }});
        } catch (const InputError &error) { // the others are still wanted
            printMessage("Error", error.what());
            status = Refused;
        }
    }
    return status;
}

} // namespace lockstep::cli
