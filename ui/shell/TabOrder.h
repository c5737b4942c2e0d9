#pragma once

#include <QList>

class QWidget;

namespace lockstep {

/// The control after or before the one with the focus, going through `sections` in turn. Qt's own order changes
/// whenever a panel is docked, and takes in the panels that are behind other tabs. Null if there is none.
QWidget *nextInTabOrder(QWidget &window, const QList<const QWidget *> &sections, bool isForward);

} // namespace lockstep
