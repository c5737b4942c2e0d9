#include "core/io/store/SettingsFields.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/options/OptionTable.h"
#include "core/project/SettingsWriter.h"

#include <algorithm>

namespace lockstep {
namespace {

/// The place of the node's word among `names`.
std::ptrdiff_t choiceIn(const JsonNode &node, const auto &names)
{
    const auto found = std::ranges::find(names, node.text());
    if (found == names.end())
        node.refuse(concat("is ", inQuotes(node.text()), ", which this version of Lockstep does not know"));
    return found - names.begin();
}

StartLaw readStart(const JsonNode &node)
{
    StartLaw start{static_cast<StartLaw::Kind>(choiceIn(node["kind"], StartKindNames))};
    if (start.kind != StartLaw::Kind::Given)
        return start;
    for (const JsonNode &state : node["states"].items())
        start.states.push_back(state.text());
    start.masses = node["masses"].numbers();
    try {
        ObjectiveOptions{.x = start}.validate();
    } catch (const InputError &) {
        node["masses"].refuse("is not a law on its states");
    }
    return start;
}

OptionValue readOptionValue(const JsonNode &node, const Option &option)
{
    if (option.field.kind == OptionField::Kind::Choice)
        return option.field.choices[choiceIn(node, option.field.choices)];
    if (option.field.kind == OptionField::Kind::Start)
        return readStart(node);
    if (option.field.kind == OptionField::Kind::WholeNumber)
        return 1.0 * node.integer(option.range.leastInt(), option.range.greatestInt());
    if (!option.range.contains(node.number()))
        node.refuse(concat("is out of range: it must be ", option.range.words()));
    return node.number();
}

} // namespace

void readSettings(const JsonNode &settings, Project &project)
{
    for (const Option &option : optionTable())
        if (option.group != Option::Group::Machine && settings[option.name].isPresent())
            option.field.set(project.solver, readOptionValue(settings[option.name], option));
    if (const JsonNode node = settings["layers"]; node.isPresent() && node.text() == "nested")
        project.layering = Layering::Nested;
    else if (node.isPresent() && node.text() != "flat")
        node.refuse("is neither \"flat\" nor \"nested\"");
    if (const JsonNode node = settings["sample_length"]; node.isPresent())
        project.sample.length = node.integer(1, SampleSettings::MaxLength);
    if (const JsonNode node = settings["seed"]; node.isPresent())
        project.sample.seed = node.integer(0, std::numeric_limits<int>::max());
}

} // namespace lockstep
