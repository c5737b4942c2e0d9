#pragma once

#include <QStringList>

class QMimeData;
class QWidget;

namespace lockstep {

// These begin in the folder last used, and return nothing if they are cancelled.

QStringList askForFiles(QWidget *parent, const QString &title, bool allowsSeveral);
QStringList askForFolder(QWidget *parent, const QString &title);

/// A name with no ending gets that of the chosen kind of file.
QString askWhereToSave(QWidget *parent, const QString &title, const QString &name, const QStringList &extensions);

/// The paths that a drop holds.
QStringList localFilesIn(const QMimeData &data);

} // namespace lockstep
