#pragma once

// The user's turn: edits of their own coupling. All but the first need the timeline to be at it.

#include "ui/session/Workbench.h"

namespace lockstep {

/// From this basis, dropping any plans made so far. If the problem is too large, it says so and returns false.
bool beginOwnCoupling(Workbench &bench, OwnCoupling::Basis basis);
void endOwnCoupling(Workbench &bench);

/// `plan` has the shape of planMatrixOf(). One gesture is one undo step.
void setOwnPlan(Workbench &bench, int pair, const Matrix &plan);
/// Gives it the plan that the method's next improvement would.
void improveOwnPlan(Workbench &bench, int pair);
/// Picks the pair that has most to save, if any has something.
void hintAtOwnPlan(Workbench &bench);
/// Where the turn began, until a plan is edited, and whether this pair has anything to save. A hint says how.
QString adviceOnOwnPlan(const Timeline &timeline, int pair, bool withHint);

} // namespace lockstep
