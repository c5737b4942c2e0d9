#pragma once

#include "core/project/Project.h"

#include <QStringList>

namespace lockstep {

struct Chapter {
    QString title;
    QStringList examples;
};

const std::vector<Chapter> &chapters();
/// Those of the course, in its order.
QStringList exampleNames();
/// Also if it has left the course.
bool isExample(const QString &name);
/// Empty if it is the last, or no example.
QString exampleAfter(const QString &name);

/// Throws InputError, listing the names, if there is no such example.
Project loadExample(const QString &name);
/// The example that its lesson was written for, which is another if it was merged into that.
Project originalOfLesson(const QString &name);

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
