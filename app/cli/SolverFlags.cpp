#include "app/cli/SolverFlags.h"

#include "app/cli/Terminal.h"
#include "core/base/Text.h"
#include "core/io/read/StartReader.h"

#include <algorithm>

namespace lockstep::cli {
namespace {

std::string flagName(std::string optionName)
{
    std::ranges::replace(optionName, '_', '-');
    return optionName;
}

/// Of a flag that was given, and is not a start.
OptionValue flagValue(const Arguments &arguments, const Option &option)
{
    const std::string name = flagName(option.name);
    const std::vector<std::string> &choices = option.field.choices;
    if (option.field.kind == OptionField::Kind::Choice)
        return choices[*arguments.choice(name.c_str(), {choices.begin(), choices.end()})];
    if (const Option::Flag &flag = option.flag; flag.greatest > 0)
        return flag.unit * static_cast<double>(*arguments.integer(name.c_str(), flag.least, flag.greatest));
    if (const OptionRange &range = option.range; option.field.kind == OptionField::Kind::WholeNumber)
        return static_cast<double>(*arguments.integer(name.c_str(), range.leastInt(), range.greatestInt()));
    return *arguments.number(name.c_str());
}

void reportUnmet(const Arguments &arguments, const Option &option, const OptionCondition &condition)
{
    const std::string flag = "--" + flagName(option.name);
    const std::string other = "--" + flagName(condition.otherOption);
    const std::string choices = condition.choices().empty() ? "" : alternatives(condition.choices());
    if (condition.commandLineRefuses)
        arguments.refuse(choices.empty() ? concat("Give ", other, " or ", flag, ", not both.")
                                         : concat(flag, " goes with ", other, " ", choices, "."));
    printMessage("Notice",
                 concat(flag, " has no effect ",
                        choices.empty() ? "beside " + other : concat("without ", other, " ", choices), "."));
}

} // namespace

void addSolverFlags(Arguments &arguments, std::span<const Option::Group> groups)
{
    for (const Option &option : optionTable())
        if (std::ranges::count(groups, option.group) > 0)
            arguments.addOption(flagName(option.name).c_str(), option.flag.valueName, option.flag.help);
}

SolverOptions solverOptionsFrom(const Arguments &arguments, SolverOptions options)
{
    const auto isGiven = [&](const Option &option) { return arguments.has(flagName(option.name).c_str()); };
    options.setStepsShown(false);
    if (arguments.has("sinkhorn-tolerance"))
        options.entropic.sinkhorn.steps = 0; // the flag overrides a project's fixed number of steps
    for (const Option &option : optionTable())
        if (isGiven(option) && option.field.kind != OptionField::Kind::Start)
            option.field.set(options, flagValue(arguments, option));
    options.validate();
    for (const Option &option : optionTable())
        if (const auto unmet = option.unmetConditions(options); isGiven(option) && !unmet.empty())
            reportUnmet(arguments, option, unmet.front());
    return options;
}

double memoryLimitFrom(const Arguments &arguments)
{
    return arguments.has("memory-limit") ? std::get<double>(flagValue(arguments, optionNamed("memory_limit"))) : 0;
}

void readStarts(const Arguments &arguments, const Project *project, ObjectiveOptions &objective, Notices &notices)
{
    for (const Side side : Sides)
        if (const auto word = arguments.text(side == Side::X ? "x-start" : "y-start"))
            (side == Side::X ? objective.x : objective.y) =
                startLawNamed(*word, project ? project->chain(side).names() : std::span<const std::string>(), notices);
}

} // namespace lockstep::cli
