#pragma once

#include <QString>

#include <optional>

namespace lockstep {

class MainWindow;
class StudyWindow;

/// Waits for the window's files, solves, moves to `position` if it is given, and saves a picture.
/// Returns the exit status, having printed the cause of any failure.
int takeScreenshot(MainWindow &window, const QString &path, std::optional<int> position);

/// Likewise, of this scene of the stage.
int takeScreenshotOfStage(MainWindow &window, const QString &path, int scene);

/// Likewise, of a study once it has ended.
int takeScreenshot(MainWindow &window, StudyWindow &study, const QString &path);

/// Likewise, but the lesson as a web page. Throws InputError if it cannot be made.
int saveWebPage(MainWindow &window, const QString &path);

} // namespace lockstep
