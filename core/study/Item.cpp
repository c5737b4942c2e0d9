#include "core/study/Item.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/model/CostSpec.h"
#include "core/project/ProjectWriter.h"
#include "core/solver/Solver.h"
#include "core/study/Collection.h"

#include <algorithm>

namespace lockstep {

States Item::symbols() const
{
    return symbolsOf({model.hidden.names(), traits}, model.emission);
}

void Item::validate() const
{
    const int size = model.hidden.size();
    weights.requireWellFormed();
    sequences.validate(size);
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
        if (const auto notice = spec.preset() ? presetNotice(*spec.preset(), cost) : std::nullopt)
            notices.push_back(*notice);
        return cost;
    };
    return {between, std::move(identity), spec.preset()};
}

} // namespace

CostRule CostRule::of(CostPreset preset)
{
    return ruleOf(preset, std::string(nameOf(preset)));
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
