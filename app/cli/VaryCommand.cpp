#include "app/cli/Commands.h"
#include "app/cli/Options.h"
#include "app/cli/SolverFlags.h"
#include "app/cli/Task.h"
#include "app/cli/Terminal.h"
#include "core/base/JsonWriter.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/problem/ObjectiveTable.h"
#include "core/study/NoticeGroups.h"
#include "core/study/Variation.h"

namespace lockstep::cli {
namespace {

struct VariedRange {
    std::string name;
    std::vector<double> values;
};

VariedRange rangeFrom(const Arguments &arguments)
{
    constexpr int MostValues = 100'000;
    const QString word = QString::fromStdString(arguments.text("over").value_or(""));
    const std::string name = word.section('=', 0, 0).toStdString();
    const std::vector numbers = transformed(word.section('=', 1).split(':'), [](const QString &part) {
        return parseNumber(part.toStdString()).value_or(NAN);
    });
    if (!isParameterName(name) || numbers.size() != 3 || !std::isfinite(numbers[1] - numbers[0])
        || !isWholeNumber(numbers[2]) || numbers[2] < 2 || numbers[2] > MostValues)
        arguments.refuse(concat("--over takes NAME=FIRST:LAST:COUNT, such as p=0.1:0.9:5, with a count from 2 to ",
                                MostValues, "."));
    if (arguments.texts("over").size() > 1 || parametersFrom(arguments).has(name)
        || (name == "discount" && arguments.has("discount")))
        arguments.refuse("Give --over once, for a parameter that no other option fixes.");
    return {name, evenlySpaced(numbers[0], numbers[1], static_cast<int>(numbers[2]))};
}

/// "discount" is also the objective's, where that has one.
Task taskAt(const Arguments &arguments, const std::string &name, double value)
{
    Parameters parameters = parametersFrom(arguments);
    parameters.set(name, value);
    Task task = loadTask(arguments, parameters);
    SolverOptions &options = task.project.solver;
    const bool isDiscount = name == "discount" && descriptionOf(options.objective.kind).hasDiscount;
    if (isDiscount) {
        options.objective.discount = value;
        options.validate();
    } else if (std::ranges::count(parameters.unused(), name) > 0) {
        throw InputError(concat("No formula uses ", name, ", so the cost would not vary.",
                                name == "discount" ? " Only --objective discounted has a discount." : ""));
    }
    parameters.markUsed(name);
    noteUnusedParameters(parameters, task.notices);
    return task;
}

void printVariedCosts(const std::string &name, std::span<const VariedCost> costs, const Notices &notices, bool isJson)
{
    const auto statusOf = [](const VariedCost &point) { return std::string(nameOf(point.status)); };
    if (isJson) {
        JsonWriter json(print);
        json.beginObject().field("parameter", name).field("values", transformed(costs, &VariedCost::value));
        json.field("costs", transformed(costs, &VariedCost::cost));
        json.field("independent_costs", transformed(costs, &VariedCost::independentCost));
        json.field("statuses", transformed(costs, statusOf)).field("notices", withAdvice(notices)).endObject();
        return;
    }
    print(tableOfCosts(name, costs, ','));
}

} // namespace

ExitStatus runVary(const QStringList &words)
{
    Arguments arguments(
        "vary (X Y | PROJECT) --over NAME=FIRST:LAST:COUNT [options]",
        "Solves for evenly spaced values of a parameter, and prints each cost beside the independent one, as CSV.");
    arguments.addOption("over", "NAME=FIRST:LAST:COUNT",
                        "The parameter that the formulas use, or discount; and its values.");
    addSolverFlags(arguments, ObjectiveFlags);
    addTaskOptions(arguments);
    arguments.addFlag("json", "Print the result as JSON.");
    if (!arguments.parse(words))
        return Done;

    const VariedRange range = rangeFrom(arguments);
    const auto placeOf = [&](double value) { return concat(range.name, " = ", formatRounded(value, 12)); };
    NoticeGroups groups;
    std::vector<VariedCost> costs;
    const auto taskFor = [&](double value) {
        try {
            return taskAt(arguments, range.name, value);
        } catch (const InputError &error) {
            throw InputError(concat("At ", placeOf(value), ": ", error.what()));
        }
    };
    for (const double end :
         {range.values.front(), range.values.back()}) // a range that is too wide fails before any work
        taskFor(end);
    const auto problemAt = [&](double value) {
        Task task = taskFor(value);
        for (const Notice &notice : task.notices)
            groups.add(placeOf(value), notice);
        return VariedProblem{std::move(task.problem), task.project.solver};
    };
    try {
        ProgressBar bar;
        const auto receive = [&](VariedCost point) {
            for (const Notice &notice : point.notices)
                groups.add(placeOf(point.value), notice);
            costs.push_back(std::move(point));
            bar.draw("Varying", static_cast<double>(costs.size()) / static_cast<double>(range.values.size()));
        };
        varyCost(range.values, problemAt, receive, interruption());
    } catch (const Cancelled &) {
        groups.add(placeOf(range.values[costs.size()]), {Notice::Kind::Unfinished, "Interrupted here."});
    }
    const Notices notices = groups.gathered();
    printNotices(notices);
    printVariedCosts(range.name, costs, notices, arguments.has("json"));
    return costs.size() < range.values.size() ? Interrupted : Done;
}

} // namespace lockstep::cli
