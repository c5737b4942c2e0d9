#pragma once

#include <QByteArray>
#include <QString>

namespace lockstep {

/// A hash of the file's bytes, since a copy or a coarse clock can leave its size and time as they were.
/// Empty if it is not a regular file that can be read.
QByteArray digestOfFile(const QString &path);

} // namespace lockstep
