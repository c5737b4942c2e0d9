#pragma once

#include "app/cli/Arguments.h"
#include "core/base/Notice.h"
#include "core/project/Project.h"

// The options that choose what is minimised, and from where.
namespace lockstep::cli {

void addStartOptions(Arguments &arguments);
/// Those of the starts too.
void addObjectiveOptions(Arguments &arguments);

/// What is not given stays as in `objective`. Refuses an option that the objective does not use.
ObjectiveOptions objectiveFrom(const Arguments &arguments, ObjectiveOptions objective);
/// The project, if there is one, says which words are states.
void readStarts(const Arguments &arguments, const Project *project, ObjectiveOptions &objective, Notices &notices);

} // namespace lockstep::cli
