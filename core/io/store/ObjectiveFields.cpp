#include "core/io/store/ObjectiveFields.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/project/ProjectWriter.h"

#include <algorithm>

namespace lockstep {
namespace {

[[noreturn]] void refuseWord(const JsonNode &node)
{
    node.refuse(concat("is ", inQuotes(node.text()), ", which this version of Lockstep does not know"));
}

template <typename Choice>
Choice choiceIn(const JsonNode &node, std::span<const std::string_view> names)
{
    const auto found = std::ranges::find(names, node.text());
    if (found == names.end())
        refuseWord(node);
    return static_cast<Choice>(found - names.begin());
}

StartLaw readStart(const JsonNode &node)
{
    StartLaw start{choiceIn<StartLaw::Kind>(node["kind"], StartKindNames)};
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

} // namespace

ObjectiveOptions readObjectiveFields(const JsonNode &settings)
{
    ObjectiveOptions objective;
    if (const JsonNode node = settings["objective"]; node.isPresent()) {
        const auto kind = objectiveNamed(node.text());
        if (!kind)
            refuseWord(node);
        objective.kind = *kind;
    }
    if (const JsonNode node = settings["discount"]; node.isPresent()) {
        objective.discount = node.number();
        if (!(objective.discount >= 0 && objective.discount < 1))
            node.refuse("is not at least 0 and less than 1");
    }
    for (const auto &[key, start] : {std::pair{"x_start", &objective.x}, {"y_start", &objective.y}})
        if (settings[key].isPresent())
            *start = readStart(settings[key]);
    if (const JsonNode node = settings["start_coupling"]; node.isPresent())
        objective.startCoupling = choiceIn<StartCoupling>(node, StartCouplingNames);
    return objective;
}

} // namespace lockstep
