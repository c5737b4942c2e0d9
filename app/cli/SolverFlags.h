#pragma once

#include "app/cli/Arguments.h"
#include "core/base/Notice.h"
#include "core/options/OptionTable.h"
#include "core/project/Project.h"

// The flags of the solver's options, which are made from their table.
namespace lockstep::cli {

inline constexpr std::array MethodFlags{Option::Group::Method, Option::Group::Entropic, Option::Group::Machine};
inline constexpr std::array StartFlags{Option::Group::Start};
inline constexpr std::array ObjectiveFlags{Option::Group::Objective, Option::Group::Start};

void addSolverFlags(Arguments &arguments, std::span<const Option::Group> groups);

/// What is not given stays as in `options`. A flag that has no effect gets a notice, or is refused.
/// The starts are left for readStarts(), since they need the chains.
SolverOptions solverOptionsFrom(const Arguments &arguments, SolverOptions options = {});
/// In bytes, or 0 if it was not given.
double memoryLimitFrom(const Arguments &arguments);
/// The project, if there is one, says which words are states.
void readStarts(const Arguments &arguments, const Project *project, ObjectiveOptions &objective, Notices &notices);

} // namespace lockstep::cli
