#pragma once

// Edits that ask something else of the same chains. Whoever had an answer wants the new one, so they solve again.

#include "core/solver/Remedies.h"
#include "ui/session/Workbench.h"

class QMenu;

namespace lockstep {

void editQuestion(Workbench &bench, const QString &label, const std::function<void(Project &)> &change,
                  Document::Merge merge = Document::Merge::Never);

/// It keeps the attributes that were ticked. A slow problem is left out of date, so that more can be ticked first.
void choosePreset(Workbench &bench, CostPreset preset);

/// A slow problem is left out of date, since another method may be far slower still.
void chooseMethod(Workbench &bench, Method method);

/// The first that answers a notice of the solution and has a button, among those about the question or the others.
std::optional<Remedy> remedyOnShow(const Timeline &timeline, bool isAboutTheQuestion);
void applyRemedy(Workbench &bench, const Remedy &remedy);

/// Of one chain or both. The long run has no start, so it gives way to the objective that suits.
void startAt(Workbench &bench, const Focus &focus);
/// Adds Start Here, if the selection has a state.
void offerStart(Workbench &bench, QMenu *menu);

/// Y then follows X, and the question is how soon they meet from their worst starts, unless the cost forbids that.
void copyXToY(Workbench &bench);
/// Y can then differ, so a cost that nobody chose becomes the one that suits two chains.
void endCopy(Workbench &bench);
/// Two copies of the family's usual member, with that question if they can always meet, and otherwise a discount.
Project projectOfFamily(const Family &family);
void swapChains(Workbench &bench);

/// A fixed span gets a number of steps if the data give none, and any other objective gets the pooled matrices.
void chooseObjective(Project &project, Objective objective);

} // namespace lockstep
