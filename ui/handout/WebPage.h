#pragma once

// Lessons as single HTML files. A page is a recording: it holds no solver, and asks no server for anything.

#include "ui/handout/SceneTour.h"

namespace lockstep {

/// The scenes, a slider over values solved beforehand, and the project to download. Throws as tourScenes() does.
QByteArray webPageOf(const Project &project, const QString &title, const TourProgress &progress = {});

/// What whoever hands out that page should know.
Notices noticesOfWebPage(const Project &project);

/// A page for each example, which leads to the next, and index.html. The folder is made if it is missing. Throws
/// InputError.
void writeWebCourse(const QString &folder);

} // namespace lockstep
