#include "core/io/formulas/Variables.h"

#include "core/io/formulas/Recalculation.h"
#include "core/problem/ObjectiveTable.h"

namespace lockstep {

std::vector<Variable> variablesOf(const Project &project)
{
    std::vector<Variable> variables;
    for (const Side side : project.ownSides())
        if (const std::optional<Recipe> &recipe = project.chain(side).recipe())
            for (const FamilySetting &setting : recipe->family->settings)
                variables.push_back({Variable::Kind::Setting, std::string(setting.name), side});
    for (const auto &[name, parameter] : project.parameters)
        variables.push_back({Variable::Kind::Parameter, name});
    if (descriptionOf(project.solver.objective.kind).hasDiscount)
        variables.push_back({Variable::Kind::Discount, "discount"});
    return variables;
}

const FamilySetting *settingOf(const Project &project, const Variable &variable)
{
    return variable.kind == Variable::Kind::Setting
        ? &*std::ranges::find(project.chain(variable.side).requireRecipe().family->settings, variable.name,
                              &FamilySetting::name)
        : nullptr;
}

double valueOf(const Project &project, const Variable &variable)
{
    if (variable.kind == Variable::Kind::Setting)
        return project.chain(variable.side).requireRecipe().settings.at(variable.name);
    return variable.kind == Variable::Kind::Parameter ? project.parameters.at(variable.name).value
                                                      : project.solver.objective.discount;
}

std::string formulaOf(const Project &project, const Variable &variable)
{
    return variable.kind == Variable::Kind::Setting
        ? std::map(project.chain(variable.side).requireRecipe().formulas)[variable.name]
        : "";
}

SliderRange sliderOf(const Project &project, const Variable &variable)
{
    if (const FamilySetting *const setting = settingOf(project, variable))
        return setting->slider;
    return variable.kind == Variable::Kind::Parameter ? project.parameters.at(variable.name).slider
                                                      : SliderRange{0, 0.99, 0.01};
}

void setValues(Project &project, const std::vector<std::pair<Variable, double>> &values, ChainDraft::Placing placing)
{
    Recipes recipes = project.recipes();
    for (const auto &[variable, value] : values) {
        if (variable.kind == Variable::Kind::Parameter) {
            project.parameters.at(variable.name).value = value;
        } else if (variable.kind == Variable::Kind::Discount) {
            project.solver.objective.discount = value;
            project.solver.objective.validate();
        } else if (std::optional<Recipe> &recipe = recipes[static_cast<int>(variable.side)]) {
            recipe->settings.at(variable.name) = value;
            recipe->formulas.erase(variable.name);
        }
    }
    recalculate(project, std::move(recipes), placing);
}

} // namespace lockstep
