#pragma once

#include <QStringList>

class QWidget;

namespace lockstep {

// These begin in the folder last used, and return nothing if they are cancelled.

QStringList askForFiles(QWidget *parent, const QString &title, bool allowsSeveral);

/// A name with no ending gets that of the chosen kind of file.
QString askWhereToSave(QWidget *parent, const QString &title, const QString &name, const QStringList &extensions);

} // namespace lockstep
