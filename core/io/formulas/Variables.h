#pragma once

// The numbers of a project that a slider, --set or `vary` can move.

#include "core/project/Project.h"

namespace lockstep {

struct Variable {
    enum class Kind { Setting, Parameter, Discount };

    Kind kind = Kind::Parameter;
    std::string name;
    Side side = Side::X; ///< Whose setting it is.

    bool operator==(const Variable &) const = default;
};

/// The settings of X's family, and of Y's unless it is a copy; the parameters; and the discount, if it counts.
std::vector<Variable> variablesOf(const Project &project);

// For these, the variable must be one of the project's.
/// Null unless it is a setting.
const FamilySetting *settingOf(const Project &project, const Variable &variable);
double valueOf(const Project &project, const Variable &variable);
/// Empty unless it is a setting that has one.
std::string formulaOf(const Project &project, const Variable &variable);
SliderRange sliderOf(const Project &project, const Variable &variable);

/// Sets them together, since one at a time they could pass through values that will not do. A setting loses any
/// formula. Throws InputError, as recalculate() does.
void setValues(Project &project, const std::vector<std::pair<Variable, double>> &values,
               ChainDraft::Placing placing = ChainDraft::Placing::Tidy);

} // namespace lockstep
