#include "core/study/Item.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/model/CostAdvice.h"
#include "core/model/CostSpec.h"
#include "core/project/ProjectWriter.h"
#include "core/solver/Solver.h"
#include "core/study/Collection.h"
#include "core/study/ObservedCounts.h"

#include <algorithm>

namespace lockstep {

States Item::symbols() const
{
    return symbolsOf(statesOf(model.hidden, traits), model.emission);
}

void Item::validate() const
{
    const int size = model.hidden.size();
    weights.requireWellFormed();
    sequences.validate(size);
    if (const auto cause = model.emission.isGaussian() ? model.emission.fault(model.hidden.names()) : std::nullopt)
        throw InputError(concat(name, " ", *cause, "."));
    if (!traits.empty() && std::ssize(traits) != size)
        throw InputError(
            concat(name, ": there are traits for ", traits.size(), " of its ", counted(size, "state"), "."));
    if ((weights.size() != 0 && weights.size() != size)
        || std::ranges::any_of(weights.columns, [size](int target) { return target < 0 || target >= size; }))
        throw InputError(concat(name, ": the weights do not fit its ", counted(size, "state"), "."));
}

namespace {

CostRule ruleOf(const CostSpec &spec, std::string identity)
{
    const auto between = [spec](const States &x, const States &y, Notices &notices) {
        Matrix cost = *spec.between(x, y);
        requireCostBetween(cost, x.names, y.names);
        std::ranges::move(doubtsAboutCost(spec, x, y, cost), std::back_inserter(notices));
        return cost;
    };
    return {between, std::move(identity), spec.preset(), spec.on()};
}

} // namespace

CostRule CostRule::of(CostPreset preset)
{
    return of(preset, {});
}

CostRule CostRule::of(CostPreset preset, std::vector<std::string> on)
{
    std::string identity(nameOf(preset));
    for (const std::string &name : on)
        identity += concat(" ", name.size(), ":", name);
    return ruleOf({preset, std::move(on)}, std::move(identity));
}

CostRule CostRule::of(Matrix table)
{
    std::string identity = concat(table.rows(), "×", table.columns(), " ");
    const auto bytes = std::as_bytes(table.values());
    identity.append(reinterpret_cast<const char *>(bytes.data()), bytes.size());
    return ruleOf(std::move(table), std::move(identity));
}

Problem problemOf(const Item &x, const Item &y, const ComparisonSettings &settings, Notices &notices,
                  const std::stop_token &stop)
{
    x.validate();
    y.validate();
    requireSolvable(x.model.hidden, y.model.hidden, settings.solver);
    if (const auto doubt = doubtAboutNoise({dataBehind(x), dataBehind(y)}))
        notices.push_back(*doubt);
    return hiddenProblem(x.model, y.model, settings.cost.between(x.symbols(), y.symbols(), notices), settings.layering,
                         stop);
}

std::string projectText(const Item &x, const Item &y, const ComparisonSettings &settings)
{
    x.validate();
    y.validate();
    settings.solver.validate();
    std::string text;
    writeProject(projectOf(x, y, settings), [&text](std::string_view part) { text += part; });
    return text;
}

} // namespace lockstep
