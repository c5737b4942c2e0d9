#include "ui/widgets/FileDialogs.h"

#include <QFileDialog>
#include <QMimeData>
#include <QSettings>

namespace lockstep {
namespace {

QStringList ask(QFileDialog &dialog)
{
    constexpr auto FolderKey = "lastFolder";
    dialog.setDirectory(QSettings().value(FolderKey, QDir::currentPath()).toString());
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QSettings().setValue(FolderKey, QFileInfo(dialog.selectedFiles().front()).absolutePath());
    return dialog.selectedFiles();
}

} // namespace

QStringList askForFiles(QWidget *parent, const QString &title, bool allowsSeveral)
{
    QFileDialog dialog(parent, title);
    dialog.setFileMode(allowsSeveral ? QFileDialog::ExistingFiles : QFileDialog::ExistingFile);
    return ask(dialog);
}

QString askWhereToSave(QWidget *parent, const QString &title, const QString &name, const QStringList &extensions)
{
    QFileDialog dialog(parent, title);
    QStringList filters;
    for (const QString &extension : extensions)
        filters << QFileDialog::tr(".%1 files (*.%1)").arg(extension);
    dialog.setNameFilters(filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(extensions.front());
    dialog.selectFile(QString(name).replace('/', ' ') + '.' + extensions.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString &filter) {
        dialog.setDefaultSuffix(extensions.value(filters.indexOf(filter)));
    });
    return ask(dialog).value(0);
}

QStringList askForFolder(QWidget *parent, const QString &title)
{
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::Directory);
    return ask(dialog);
}

QStringList localFilesIn(const QMimeData &data)
{
    QStringList paths;
    for (const QUrl &url : data.urls())
        if (url.isLocalFile())
            paths << url.toLocalFile();
    return paths;
}

} // namespace lockstep
