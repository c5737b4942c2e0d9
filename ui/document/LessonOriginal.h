#pragma once

// A lesson's words are typed for one problem, its original. These tell whether the project is still that problem.

#include "core/project/Project.h"

namespace lockstep {

/// The same chains, cost and objective, however they are laid out or solved.
bool isSameProblem(const Project &first, const Project &second);

/// Whether the lesson of scenesFor() was written for another problem, or for another method's steps.
bool isEditedSinceItsLesson(const Project &project);

/// Whether it is a built-in example with its own problem and its own lesson.
bool isUneditedExample(const Project &project);

/// For an edit of a project with a lesson in its notes. The first to change the problem adds a line that identifies
/// the original, which is so saved with the lesson, and which its author can delete. A return to it removes the line.
void recordLessonOriginal(const Project &before, Project &after);
/// Deletes that line.
void acceptLessonAsItIs(Project &project);

} // namespace lockstep
