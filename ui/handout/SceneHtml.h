#pragma once

#include "ui/session/Director.h"

namespace lockstep {

class SceneView;

/// The figures of the scene on show, side by side where there is room.
QString figuresHtml(const SceneView &view);
/// Those, and where the scene has walkers, a replay of their first steps.
QString pictureHtml(Director &director, const SceneView &view);

/// Nothing, if there is no text.
QString caveatHtml(const QString &text);
/// A lesson speaks only of errors, but a page has no bar of notices behind it, and may need the warnings too.
QString wordsHtml(Director &director, bool needsWarnings);

} // namespace lockstep
