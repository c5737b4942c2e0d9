#pragma once

// What is happening at the timeline's position, in plain words built from its numbers.

#include <QStringList>

namespace lockstep {

class Timeline;
enum class Method;
struct SolverOptions;

QString titleOf(Method method);

/// "Iteration 2: improve".
QString headingAt(const Timeline &timeline);
/// An improvement is told by the change in `pair`, if there is one.
QString sentenceAt(const Timeline &timeline, int pair = -1);

QStringList algorithmLines(const SolverOptions &options, bool beginsWithOwn = false);
/// −1 if there is no step.
int algorithmLineAt(const Timeline &timeline);

} // namespace lockstep
