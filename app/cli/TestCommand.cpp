#include "app/cli/Commands.h"
#include "app/cli/SolverFlags.h"
#include "app/cli/Task.h"
#include "app/cli/Terminal.h"
#include "core/base/JsonWriter.h"
#include "core/base/Text.h"
#include "core/study/PermutationTest.h"

namespace lockstep::cli {

namespace {

void printChanceJson(const Chance &chance, const Solution &solution, int seed)
{
    std::vector<std::string> notices = solution.notices;
    std::ranges::copy(linesOf(chance.notices), std::back_inserter(notices));
    JsonWriter json(print);
    json.beginObject().field("cost", chance.observed).field("status", nameOf(solution.status));
    json.key("infinite").truth(solution.isInfinite());
    json.field("shuffled", nameOf(chance.shuffled)).field("verdict_p_value", chance.verdictPValue());
    json.key("differ").truth(chance.chainsDiffer());
    json.field("p_value", chance.pValue()).field("null_median", chance.nullMedian());
    json.field("null_costs", chance.nullCosts).field("seed", seed).field("notices", notices).endObject();
}

void printChance(const Chance &chance)
{
    printColumns(
        {{"Cost", formatCost(chance.observed, 6)},
         {"By chance alone, the median", formatCost(chance.countedMedian(), 6)},
         {concat("Shuffles of ", nameOf(chance.shuffled), " that cost as much or more"),
          concat(chance.countedAsCostly(), " of ", chance.countedShuffles())},
         {"p-value", formatRounded(chance.verdictPValue(), 3)},
         {"Verdict",
          chance.chainsDiffer() ? "the chains differ by more than chance" : "the difference may be only chance"}});
}

} // namespace

ExitStatus runTest(const QStringList &words)
{
    Arguments arguments("test (X Y | PROJECT) [options]",
                        "Tests whether two chains that were estimated from counts differ by more than chance.\n"
                        "Their sequences, or with fewer than ten a side their moves, are shuffled and solved again.");
    addSolverFlags(arguments, ObjectiveFlags);
    addTaskOptions(arguments);
    arguments.addOption("repeats", "N", "The number of shuffles. Default: 999.");
    arguments.addOption("seed", "N", "The same seed gives the same shuffles. Default: 1.");
    arguments.addFlag("json", "Print the result as JSON, with the cost of every shuffle.");
    if (!arguments.parse(words))
        return Done;

    ChanceSettings settings;
    arguments.read("repeats", settings.repeats, 1, ChanceSettings::MaxRepeats);
    arguments.read("seed", settings.seed, 0);
    Task task = loadTask(arguments);
    std::erase_if(task.notices, [](const Notice &notice) { return notice.kind == Notice::Kind::FewMoves; });
    const ShufflePool pool(task.project);
    const Solution solution = solveTask(task);
    if (solution.status == Status::Cancelled)
        return Interrupted;
    const Chance chance = [&] {
        ProgressBar bar;
        return testChance(task.project, pool, solution, settings, interruption(), [&](const Chance &soFar) {
            bar.draw("Shuffling", static_cast<double>(soFar.nullCosts.size()) / settings.repeats);
        });
    }();
    printNotices(chance.notices);
    if (arguments.has("json"))
        printChanceJson(chance, solution, settings.seed);
    else
        printChance(chance);
    return std::ssize(chance.nullCosts) < settings.repeats ? Interrupted : Done;
}

} // namespace lockstep::cli
