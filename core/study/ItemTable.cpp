#include "core/study/ItemTable.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/model/ChainTable.h"
#include "core/model/Families.h"

#include <algorithm>

namespace lockstep {
namespace {

std::string wordsOfRefusal(const TableRefusal &refusal, const std::vector<std::string> &names)
{
    if (refusal.cause == TableRefusal::Cause::ColumnsSum)
        return concat(refusal.what(), ". Transpose it, if each column is the state that a move starts from");
    const auto faulty =
        transformed(refusal.states, [&](int state) { return names.empty() ? concat(state) : names[state]; });
    return refusal.cause == TableRefusal::Cause::DeadEnd ? "there is no way out of " + someOf(faulty) : refusal.what();
}

} // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
Item itemOfTable(std::string name, SparseMatrix table, std::vector<std::string> states, const TableRules &rules,
                 Notices &notices)
{
    if (!(rules.smoothing >= 0 && rules.smoothing < Infinity))
        throw InputError(name + ": the smoothing must be a number that is not negative.");
    try {
        ChainModel model = buildChainModel({.source = {Notice::Topic::Items, name},
                                            .values = std::move(table),
                                            .names = states,
                                            .areWeights = rules.areWeights,
                                            .deadEnds = static_cast<DeadEnds>(rules.emptyRow), // in the same order
                                            .notesDeadEnds = false,
                                            .smoothing = rules.smoothing,
                                            .rounding = rules.rounding},
                                           notices);
        if (rules.smoothing > 0
            && (model.weights.size() == 0 || !std::ranges::all_of(model.weights.values, isWholeNumber)))
            throw InputError(name + ": smoothing needs counts of moves, and these are not.");
        return {name, {std::move(model.chain)}, std::move(model.traits), std::move(model.weights), model.smoothing};
    } catch (const TableRefusal &refusal) {
        throw InputError(concat(name, ": ", wordsOfRefusal(refusal, states), "."));
    }
}

Item itemOfFamily(std::string_view family, const std::map<std::string, double> &settings)
{
    ChainModel model = memberOf(familyNamed(family), {settings.begin(), settings.end()});
    return {std::string(family), {std::move(model.chain)}, std::move(model.traits)};
}

} // namespace lockstep
