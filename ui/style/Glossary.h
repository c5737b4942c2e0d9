#pragma once

#include <QString>

namespace lockstep {

/// A tooltip that defines the terms which `text` uses; empty if it uses none.
QString definitionsFor(const QString &text);

} // namespace lockstep
