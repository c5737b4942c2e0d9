#include "core/study/DefaultCost.h"

#include "core/hmm/Duet.h"
#include "core/model/CostAdvice.h"

#include <algorithm>

namespace lockstep {
namespace {

bool emitsMusic(const Emission &emission)
{
    return !emission.isPlain() && lookLikeNotes(emission.symbols);
}

} // namespace

CostSpec defaultCost(CostDefault rule, const Project &project, bool areOfMidi)
{
    const bool isMusic =
        areOfMidi || (emitsMusic(project.chain(Side::X).emission()) && emitsMusic(project.chain(Side::Y).emission()));
    if (rule == CostDefault::Fixed)
        return CostPreset::Mismatch;
    if (project.isYCopy() && !isMusic)
        return CostPreset::Mismatch;
    if (const Family *const family = sharedFamily(project.recipes());
        family && project.chain(Side::X).names() == project.chain(Side::Y).names())
        return family->naturalCost;
    return isMusic ? CostPreset::Tiered
                   : suitedCost(project.chain(Side::X).symbols(), project.chain(Side::Y).symbols());
}

bool isCostChosen(const Project &project)
{
    return !project.costSpec().isSamePresetAs(defaultCost(CostDefault::Suited, project));
}

CostSpec defaultCost(CostDefault rule, std::span<const Item> items)
{
    if (rule == CostDefault::Fixed)
        return CostPreset::Mismatch;
    const auto most = [&](auto test) { return 2 * std::ranges::count_if(items, test) > std::ssize(items); };
    if (most([](const Item &item) { return emitsMusic(item.model.emission); }))
        return CostPreset::Tiered;
    if (most([](const Item &item) { return !item.traits.empty() && item.traits.front().label; }))
        return CostPreset::Label;
    if (CostSpec spec = items.size() > 1 ? suitedCost(items[0].symbols(), items[1].symbols()) : CostPreset::Mismatch;
        spec.preset() != CostPreset::Mismatch && spec.preset() != CostPreset::Degree)
        return spec;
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

} // namespace lockstep
