#pragma once

#include "ui/handout/SceneTour.h"

namespace lockstep {

enum class Answers { Included, LeftOut };

/// A page for each scene of the stage. Throws as tourScenes() does.
QByteArray pdfHandoutOf(const Project &project, const QString &title, Answers answers, const TourProgress &progress);

} // namespace lockstep
