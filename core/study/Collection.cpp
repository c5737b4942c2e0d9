#include "core/study/Collection.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"

namespace lockstep {

std::vector<std::string> namesOf(std::span<const Item> items)
{
    return transformed(items, &Item::name);
}

Project projectOf(const Item &x, const Item &y, const ComparisonSettings &settings, ChainDraft::Placing placing)
{
    const auto draftOf = [placing](const Item &item) {
        return ChainDraft(
            {item.model.hidden, item.model.emission, item.traits, item.weights, item.smoothing, item.sequences},
            placing);
    };
    Project project(draftOf(x), draftOf(y));
    Notices notices;
    if (settings.cost.preset)
        project.setCost({*settings.cost.preset, settings.cost.on});
    else
        project.setCost(settings.cost.between(x.symbols(), y.symbols(), notices));
    project.layering = settings.layering;
    project.solver = settings.solver;
    project.title = concat(x.name, " and ", y.name);
    return project;
}

} // namespace lockstep
