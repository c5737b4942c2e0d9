#pragma once

#include "core/project/Project.h"

#include <QStringList>

namespace lockstep {

/// In the order in which to take them.
QStringList exampleNames();
/// Empty if it is the last, or no example.
QString exampleAfter(const QString &name);

/// Throws InputError, listing the names, if there is no such example.
Project loadExample(const QString &name);

/// Markdown; empty if there is no such example.
QString lessonOf(const QString &name);

/// What a project that is not an example shows instead.
QString generalLesson(bool isMusic);
/// The scenes that suit any problem.
QString generalStory();
QString methodExplanation();

/// The lesson's first paragraph.
QString summaryOf(const QString &name);

} // namespace lockstep
