#include "core/io/formulas/Recalculation.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/formulas/Formula.h"
#include "core/solver/Solver.h"

#include <cmath>
#include <set>

namespace lockstep {
namespace {

/// `place` is in words that begin a sentence.
double valueOfFormula(const Project &project, const std::string &formula, const std::string &place)
{
    Parameters values;
    for (const auto &[name, parameter] : project.parameters)
        values.set(name, parameter.value);
    try {
        if (const auto names = parametersIn(formula))
            for (const std::string &name : *names)
                if (!values.has(name))
                    throw InputError(concat(inQuotes(formula), " uses ", name, ", which is not among the parameters"));
        return values.evaluate(formula);
    } catch (const InputError &error) {
        throw InputError(concat(place, ": ", error.what(), "."));
    }
}

std::string placeOfArrow(const Project &project, Side side, int from, int to)
{
    const std::vector<std::string> &names = project.chain(side).names();
    return concat("In ", nameOf(side), ", from ", inQuotes(names[from]), " to ", inQuotes(names[to]));
}

std::string placeOfCost(const Project &project, int row, int column)
{
    return concat("In the cost of ", inQuotes(project.chain(Side::X).symbols().names[row]), " and ",
                  inQuotes(project.chain(Side::Y).symbols().names[column]));
}

std::string placeOfSetting(Side side, const std::string &setting)
{
    return concat("In the setting ", setting, " of ", nameOf(side));
}

double probabilityOfFormula(const Project &project, const std::string &formula, const std::string &place)
{
    const double value = valueOfFormula(project, formula, place);
    if (value < 0 || value > 1 + 4 * Epsilon) // such as 0.1 + 0.2 + 0.7
        throw InputError(concat(place, ": ", inQuotes(formula), " would be ", value, ", which is not a probability."));
    return std::min(value, 1.0);
}

/// Gives all the formula's new names the one value that brings it nearest to `wanted`. Returns whether it has any name.
bool introduceParameters(Project &project, const std::string &formula, double wanted, const SliderRange &slider)
{
    const std::vector<std::string> names = parametersIn(formula).value_or(std::vector<std::string>());
    std::vector<std::string> fresh = names;
    std::erase_if(fresh, [&](const std::string &name) { return project.parameters.contains(name); });
    const auto errorAt = [&](double value) {
        for (const std::string &name : fresh)
            project.parameters[name] = {value, slider};
        try {
            return std::abs(valueOfFormula(project, formula, {}) - wanted);
        } catch (const InputError &) {
            return Infinity;
        }
    };
    std::vector candidates{wanted}; // which keeps the number exactly, where the formula is a bare name
    for (int notch = 0; notch <= slider.lastNotch(); ++notch)
        candidates.push_back(slider.valueAt(notch));
    if (!fresh.empty())
        errorAt(std::ranges::min(candidates, {}, errorAt)); // which leaves them at that value
    return !names.empty();
}

void recalculateRow(Project &project, Side side, int state)
{
    const DraftRow &before = project.chain(side).row(state);
    DraftRow row = before;
    for (const auto &[target, formula] : before.formulas())
        row.setFormula(target, formula,
                       probabilityOfFormula(project, formula, placeOfArrow(project, side, state, target)));
    if (row == before)
        return;
    row.makeRoomForFormulas();
    if (before.isValid() && !row.isValid())
        throw InputError(concat("In ", nameOf(side), ", the arrows out of ",
                                inQuotes(project.chain(side).names()[state]), " would sum to ", row.total(),
                                ", not 1."));
    project.editRow(side, state) = std::move(row);
}

void remakeMember(Project &project, Side side, Recipe recipe, ChainDraft::Placing placing)
{
    for (const auto &[setting, formula] : recipe.formulas)
        recipe.settings[setting] = valueOfFormula(project, formula, placeOfSetting(side, setting));
    const ChainDraft &old = project.chain(side);
    if (recipe == old.recipe())
        return;
    ChainDraft member(recipe, ChainDraft::Placing::None);
    // The cost has an entry for every pair, so the problem must be known to fit before that is made.
    const ChainDraft &other = project.isYCopy() ? member : project.chain(otherThan(side));
    if (member.size() > old.size() && !other.fault())
        requireSolvable(member.toChain(), other.toChain(), {.method = project.solver.method});
    if (member.names() == old.names())
        member.setPositions(old.positions());
    else if (placing == ChainDraft::Placing::Tidy)
        member.setPositions(layOut(member.states()));
    // A slider can come back, so it must lose nothing that the user chose.
    if (member.names() != old.names() && !project.costPreset())
        throw InputError(
            "The cost is a table for these states. Choose a cost that follows them, to change their number.");
    const ObjectiveOptions objective = project.solver.objective;
    if (project.replaceChain(side, std::move(member)))
        throw InputError(concat("The cost does not fit the states that ", nameOf(side), " would have."));
    if (objective.isFromStart() && project.solver.objective != objective)
        throw InputError(
            "The chosen starts are not among the states that there would be. The worst starts would follow.");
}

void recalculateCost(Project &project)
{
    if (project.costFormulas().empty())
        return;
    Matrix table = project.cost();
    for (const auto &[cell, formula] : project.costFormulas())
        table(cell.first, cell.second) =
            valueOfFormula(project, formula, placeOfCost(project, cell.first, cell.second));
    project.setCostTable(std::move(table), project.costFormulas());
}

} // namespace

void setProbabilityFormula(Project &project, Side side, int from, int to, const std::string &formula)
{
    const double present = project.chain(side).probability(from, to);
    // At 0 or 1 there would be nothing to see of an arrow, or of the others.
    const bool hasNames = introduceParameters(project, formula, present > 0 && present < 1 ? present : 0.5, {});
    const double value = probabilityOfFormula(project, formula, placeOfArrow(project, side, from, to));
    DraftRow &row = project.editRow(side, from);
    const bool isOnlyArrow = row.arrows().size() == 1 && row.find(to) && to != from;
    if (hasNames) {
        row.setFormula(to, formula, value);
        if (isOnlyArrow) // nothing else could give way
            row.add(from);
        row.makeRoomForFormulas();
    } else {
        row.set(to, value);
    }
}

void setCostFormula(Project &project, int row, int column, const std::string &formula)
{
    Matrix table = project.cost();
    const double present = table(row, column);
    const double reach = std::pow(10.0, std::ceil(std::log10(present == 0 ? 1 : std::abs(present)))) * 2;
    CostFormulas formulas = project.costFormulas();
    formulas.erase({row, column});
    if (introduceParameters(project, formula, present, {present < 0 ? -reach : 0, reach, reach / 100}))
        formulas[{row, column}] = formula;
    table(row, column) = valueOfFormula(project, formula, placeOfCost(project, row, column));
    project.setCostTable(std::move(table), std::move(formulas));
}

void setSettingFormula(Project &project, Side side, const std::string &setting, const std::string &formula)
{
    Recipe recipe = project.chain(side).requireRecipe();
    const SliderRange &slider = std::ranges::find(recipe.family->settings, setting, &FamilySetting::name)->slider;
    recipe.formulas.erase(setting);
    if (introduceParameters(project, formula, recipe.settings.at(setting), slider))
        recipe.formulas[setting] = formula;
    recipe.settings[setting] = valueOfFormula(project, formula, placeOfSetting(side, setting));
    remakeMember(project, side, std::move(recipe), ChainDraft::Placing::Tidy);
}

void recalculate(Project &project, Recipes recipes, ChainDraft::Placing placing)
{
    for (const Side side : project.ownSides()) {
        if (std::optional<Recipe> &recipe = recipes[static_cast<int>(side)])
            remakeMember(project, side, std::move(*recipe), placing);
        for (int state = 0; state < project.chain(side).size(); ++state)
            if (!project.chain(side).row(state).formulas().empty())
                recalculateRow(project, side, state);
    }
    project.finishEdit();
    recalculateCost(project);
}

void forgetUnusedParameters(Project &project)
{
    if (project.parameters.empty())
        return;
    std::set<std::string> formulas;
    const auto add = [&formulas](const auto &byPlace) {
        for (const auto &[place, formula] : byPlace)
            formulas.insert(formula);
    };
    add(project.costFormulas());
    for (const Side side : Sides) {
        add(project.chain(side).recipe().value_or(Recipe()).formulas);
        for (int state = 0; state < project.chain(side).size(); ++state)
            add(project.chain(side).row(state).formulas());
    }
    std::set<std::string> used;
    for (const std::string &formula : formulas)
        for (const std::string &name : parametersIn(formula).value_or(std::vector<std::string>()))
            used.insert(name);
    std::erase_if(project.parameters, [&](const auto &parameter) { return !used.contains(parameter.first); });
}

} // namespace lockstep
