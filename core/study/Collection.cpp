#include "core/study/Collection.h"

#include "core/base/Text.h"
#include "core/hmm/Duet.h"

#include <algorithm>

namespace lockstep {

std::vector<std::string> namesOf(std::span<const Item> items)
{
    std::vector<std::string> names(items.size());
    std::ranges::transform(items, names.begin(), &Item::name);
    return names;
}

CostRule CostRule::of(CostPreset preset)
{
    const auto between = [preset](const States &x, const States &y, Notices &notices) {
        Matrix cost = presetCost(preset, x, y);
        if (const auto notice = presetNotice(preset, cost))
            notices.push_back(*notice);
        return cost;
    };
    return {between, std::string(nameOf(preset)), preset};
}

CostPreset usualCostOf(std::span<const Item> items)
{
    const auto most = [&](auto test) { return 2 * std::ranges::count_if(items, test) > std::ssize(items); };
    if (most([](const Item &item) { return !item.model.emission.isPlain() && lookLikeNotes(item.model.symbols()); }))
        return CostPreset::Tiered;
    if (most([](const Item &item) { return !item.traits.empty() && item.traits.front().label; }))
        return CostPreset::Label;
    // Chains that share their states' names are best compared by them. Numbering graphs of several sizes says nothing.
    const bool haveOneSize = std::ranges::all_of(
        items, [&](const Item &item) { return item.model.hidden.size() == items.front().model.hidden.size(); });
    const auto isUnrelatedGraph = [&](const Item &item) {
        const std::string &name = item.model.symbols().front();
        const auto hasName = [&](const Item &other) {
            return &other != &item && std::ranges::count(other.model.symbols(), name) > 0;
        };
        return !item.traits.empty() && item.traits.front().degree
            && ((!haveOneSize && (name == "0" || name == "1")) || std::ranges::none_of(items, hasName));
    };
    return most(isUnrelatedGraph) ? CostPreset::Degree : CostPreset::Mismatch;
}

Project projectOf(const Item &x, const Item &y, const ComparisonSettings &settings)
{
    const auto draftOf = [](const Item &item) {
        ChainDraft draft(item.model.hidden, item.traits);
        draft.setEmission(item.model.emission);
        return draft;
    };
    Project project(draftOf(x), draftOf(y));
    Notices notices;
    if (settings.cost.preset)
        project.setCostPreset(*settings.cost.preset);
    else
        project.setCost(settings.cost.between(x.symbols(), y.symbols(), notices));
    project.layering = settings.layering;
    project.solver = settings.solver;
    project.title = concat(x.name, " and ", y.name);
    return project;
}

} // namespace lockstep
