#pragma once

// The small pictures of the gallery.

#include "core/project/Project.h"

#include <QIcon>

class QWidget;

namespace lockstep {

inline constexpr QSize ThumbnailSize(186, 104);

/// Its two chains, and the heatmap of its answer.
QIcon thumbnailOf(const Project &project, const QWidget &host);
/// Two walkers in its usual member.
QIcon thumbnailOf(const Family &family, const QWidget &host);

} // namespace lockstep
