#include "core/study/Collection.h"

#include "core/base/Text.h"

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
