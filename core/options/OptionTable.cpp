#include "core/options/OptionTable.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/methods/MethodTable.h"
#include "core/problem/ObjectiveTable.h"

namespace lockstep {
namespace {

/// The names of an enumeration's values, in their order.
template <typename Choice>
std::vector<std::string> choiceNames()
{
    std::vector<std::string> names;
    [[maybe_unused]] const auto add = [&names](auto choice) { names.emplace_back(nameOf(choice)); };
    if constexpr (std::is_same_v<Choice, Method>)
        std::ranges::for_each(methods(), add);
    else if constexpr (std::is_same_v<Choice, Objective>)
        std::ranges::for_each(objectives(), add);
    else if constexpr (std::is_same_v<Choice, StartCoupling>)
        names = {"optimal", "independent", "worst"};
    return names;
}

/// `Path` leads from SolverOptions to the member, whose type gives the field its kind.
template <auto... Path>
OptionField fieldAt()
{
    using enum OptionField::Kind;
    using Value = std::remove_cvref_t<decltype((std::declval<SolverOptions &>().*....*Path))>;
    using Held = std::conditional_t<std::is_arithmetic_v<Value>, double, StartLaw>;
    static const std::vector<std::string> names = choiceNames<Value>();
    if constexpr (std::is_enum_v<Value>) {
        return {Choice, names,
                [](const SolverOptions &from) { return OptionValue(names.at(static_cast<int>((from.*....*Path)))); },
                [](SolverOptions &to, const OptionValue &name) {
                    const auto place = std::ranges::find(names, std::get<std::string>(name)) - names.begin();
                    (to.*....*Path) = static_cast<Value>(place);
                }};
    } else {
        constexpr auto NumberKind = std::is_integral_v<Value> ? WholeNumber : Number;
        return {std::is_arithmetic_v<Value> ? NumberKind : Start, names,
                [](const SolverOptions &from) { return OptionValue(static_cast<Held>((from.*....*Path))); },
                [](SolverOptions &to, const OptionValue &value) {
                    (to.*....*Path) = static_cast<Value>(std::get<Held>(value));
                }};
    }
}

/// Such as "a (its gloss), b or c".
template <typename Choice, typename Gloss>
std::string choicesWithGlosses(std::span<const Choice> choices, Gloss glossOf)
{
    return alternatives(transformed(choices, [&](Choice choice) {
        const std::string_view gloss = glossOf(descriptionOf(choice));
        return concat(nameOf(choice), gloss.empty() || gloss == nameOf(choice) ? "" : concat(" (", gloss, ")"));
    }));
}

std::vector<Option> makeOptionTable()
{
    using All = SolverOptions;
    using Group = Option::Group;
    constexpr int MostStepsOfFlag = 1'000'000'000;

    const OptionCondition iterates{"method", [](const All &all) { return descriptionOf(all.method).isIterative; }};
    const OptionCondition isEntropic{
        .otherOption = "method",
        .holds = [](const All &all) { return descriptionOf(all.method).usesEntropicOptions; },
        .pythonRefuses = true};
    const OptionCondition hasDiscount{
        .otherOption = "objective",
        .holds = [](const All &all) { return descriptionOf(all.objective.kind).hasDiscount; },
        .commandLineRefuses = true,
        .pythonRefuses = true};
    const OptionCondition hasHorizon{
        .otherOption = "objective",
        .holds = [](const All &all) { return descriptionOf(all.objective.kind).hasHorizon; },
        .commandLineRefuses = true,
        .pythonRefuses = true};
    const OptionCondition hasStart{.otherOption = "objective",
                                   .holds = [](const All &all) { return descriptionOf(all.objective.kind).hasStart; },
                                   .commandLineRefuses = true,
                                   .pythonRefuses = true};
    const OptionCondition hasGain{"objective",
                                  [](const All &all) { return !descriptionOf(all.objective.kind).hasStart; }};
    const OptionCondition stepsAreFree{.otherOption = "sinkhorn_steps",
                                       .holds = [](const All &all) { return all.entropic.sinkhorn.steps == 0; },
                                       .commandLineRefuses = true};

    const std::string methodList = choicesWithGlosses(methods(), [](const auto &row) { return row.help; });
    const std::string objectiveList =
        choicesWithGlosses(objectives(), [](const auto &row) { return row.words.choice.text; });
    const Phrase exactPastThis = translatable("Option", "Past this, evaluation is exact");

    // Projects, the help and the dialog list them in this order.
    return {
        {.name = "method",
         .group = Group::Method,
         .field = fieldAt<&All::method>(),
         .flag = {"METHOD", methodList + '.'}},
        {.name = "max_iterations",
         .group = Group::Method,
         .field = fieldAt<&All::maxIterations>(),
         .range = {"The iteration limit", 1},
         .conditions = {iterates},
         .flag = {"N", "Default: 1000."},
         .dialog = {translatable("Option", "&Iteration limit"),
                    translatable("Option", "Past it, both bounds are given")}},
        {.name = "objective",
         .group = Group::Objective,
         .field = fieldAt<&All::objective, &ObjectiveOptions::kind>(),
         .flag = {"KIND", concat("How the cost is counted: ", objectiveList, ". Default: average.")}},
        {.name = "discount",
         .group = Group::Objective,
         .field = fieldAt<&All::objective, &ObjectiveOptions::discount>(),
         .range = {.subject = "The discount", .greatest = 1, .excludesGreatest = true},
         .conditions = {hasDiscount},
         .flag = {"G", "Discounted: from 0 to under 1. About 1/(1 − G) steps count. Default: 0.9."},
         .dialog = {translatable("Option", "&Discount (γ)"), translatable("Option", "About 1/(1 − γ) steps count")}},
        {.name = "horizon",
         .group = Group::Objective,
         .field = fieldAt<&All::objective, &ObjectiveOptions::horizon>(),
         .range = {"The horizon", 0, LongestHorizon},
         .conditions = {hasHorizon},
         .flag = {"N",
                  "Horizon: the number of steps, the start included. Default: as many as a panel covers, or else 10.",
                  1, LongestHorizon},
         .dialog = {translatable("Option", "&Horizon"),
                    translatable("Option", "The number of steps that count, the start included"),
                    translatable("Option", "as long as the data")}},
        {.name = "x_start",
         .group = Group::Start,
         .field = fieldAt<&All::objective, &ObjectiveOptions::x>(),
         .conditions = {hasStart},
         .flag = {"START",
                  "Where X starts: a state, uniform, stationary, observed, or a file of masses. Default: observed for "
                  "a panel over a horizon; otherwise stationary if the chain is irreducible, and else uniform."}},
        {.name = "y_start",
         .group = Group::Start,
         .field = fieldAt<&All::objective, &ObjectiveOptions::y>(),
         .conditions = {hasStart},
         .flag = {"START", "Likewise for Y."}},
        {.name = "start_coupling",
         .group = Group::Start,
         .field = fieldAt<&All::objective, &ObjectiveOptions::startCoupling>(),
         .conditions = {hasStart},
         .flag = {"HOW",
                  "How the two starts are joined: optimal (default), independent, or worst, at the costliest pair."}},
        {.name = "xi",
         .group = Group::Entropic,
         .field = fieldAt<&All::entropic, &EntropicOptions::xi>(),
         .range = {.subject = "ξ", .excludesGreatest = true},
         .conditions = {isEntropic},
         .flag = {"N", "Entropic: larger is nearer the optimum, in units of 1/cost. Default: 100."},
         .dialog = {translatable("Option", "Sharpness (ξ), in 1/&cost"),
                    translatable("Option", "Larger is nearer the optimum")}},
        {.name = "sinkhorn_steps",
         .group = Group::Entropic,
         .field = fieldAt<&All::entropic, &EntropicOptions::sinkhorn, &SinkhornLimits::steps>(),
         .range = {"The number of Sinkhorn steps"},
         .conditions = {isEntropic},
         .flag = {"N", "Entropic: this many scalings, each of rows or of columns. Default: to the tolerance.", 1,
                  MostStepsOfFlag},
         .dialog = {translatable("Option", "Sinkhorn &steps"),
                    translatable("Option", "Scalings, each of the rows or of the columns"),
                    translatable("Option", "to the tolerance")}},
        {.name = "sinkhorn_tolerance",
         .group = Group::Entropic,
         .field = fieldAt<&All::entropic, &EntropicOptions::sinkhorn, &SinkhornLimits::tolerance>(),
         .range = {"Sinkhorn's tolerance", 1e-14, 1}, // the marginals' own rounding is 1e-14, so less is never met
         .conditions = {stepsAreFree, isEntropic},
         .flag = {"N", "Entropic: on the error of the marginals before rounding. Default: 1e-6."},
         .dialog = {translatable("Option", "Sinkhorn &tolerance"),
                    translatable("Option", "On the error of the marginals before rounding")}},
        {.name = "gain_steps",
         .group = Group::Entropic,
         .field = fieldAt<&All::entropic, &EntropicOptions::gainSteps>(),
         .range = {"The number of steps for the gain"},
         .conditions = {isEntropic, hasGain},
         .flag = {"L", "Entropic: the most powers of R for the gain, past which evaluation is exact. Default: 100.", 0,
                  MostStepsOfFlag},
         .dialog = {translatable("Option", "Most powers for the &gain (L)"), exactPastThis}},
        {.name = "bias_steps",
         .group = Group::Entropic,
         .field = fieldAt<&All::entropic, &EntropicOptions::biasSteps>(),
         .range = {"The number of steps for the bias"},
         .conditions = {isEntropic, hasGain},
         .flag = {"T", "Entropic: likewise for the bias. Default: 1000.", 0, MostStepsOfFlag},
         .dialog = {translatable("Option", "Most powers for the &bias (T)"), exactPastThis}},
        {.name = "threads",
         .group = Group::Machine,
         .field = fieldAt<&All::threads>(),
         .range = {"The number of threads", 0, 1024},
         .flag = {"N", "Default: every core. The result is the same for any number."}},
        {.name = "memory_limit",
         .group = Group::Machine,
         .field = fieldAt<&All::memoryLimit>(),
         .range = {"The memory limit"},
         .flag = {"MB", "Refuse a problem that needs more. Default: the memory that is free.", 1, 1'000'000'000, 1e6}},
    };
}

} // namespace

std::span<const Option> optionTable()
{
    static const std::vector<Option> table = makeOptionTable();
    return table;
}

const Option &optionNamed(std::string_view name)
{
    for (const Option &option : optionTable())
        if (option.name == name)
            return option;
    throw InputError(concat("There is no option ", inQuotes(name), "."));
}

} // namespace lockstep
