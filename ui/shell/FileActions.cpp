#include "ui/shell/FileActions.h"

#include "core/io/ProjectFile.h"
#include "ui/document/Examples.h"
#include "ui/editor/GeneratorDialog.h"
#include "ui/shell/Gallery.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QDateTime>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>

namespace lockstep {
namespace {

constexpr auto RecentKey = "recentProjects";
constexpr auto FolderKey = "lastFolder";

void rememberProject(const QString &path)
{
    constexpr int MostRecent = 10;
    QStringList recent = QSettings().value(RecentKey).toStringList();
    recent.removeAll(path);
    recent.prepend(path);
    QSettings().setValue(RecentKey, QStringList(recent.mid(0, MostRecent)));
}

QStringList ask(QFileDialog &dialog)
{
    dialog.setDirectory(QSettings().value(FolderKey, QDir::currentPath()).toString());
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QSettings().setValue(FolderKey, QFileInfo(dialog.selectedFiles().front()).absolutePath());
    return dialog.selectedFiles();
}

/// A number that is being typed counts as part of the project.
void commitTyping()
{
    QWidget *const focused = QApplication::focusWidget();
    if (qobject_cast<QLineEdit *>(focused) || qobject_cast<QAbstractSpinBox *>(focused))
        focused->clearFocus();
}

template <typename Action>
bool attempt(Workbench &bench, Action action)
{
    try {
        action();
        return true;
    } catch (const InputError &error) {
        bench.sayError(error.what());
        return false;
    }
}

} // namespace

FileActions::FileActions(Workbench &bench, QWidget *window) : m_bench(bench), m_window(window), m_importer(bench)
{
    m_importer.mayReplace = [this] { return mayDiscard(); };
    connect(&m_importer, &Importer::projectOpened, this, rememberProject);
}

void FileActions::newProject()
{
    if (!mayDiscard())
        return;
    m_importer.runner().cancel();
    m_bench.document.reset({});
}

void FileActions::openExample(const QString &name)
{
    attempt(m_bench, [&] {
        Project example = loadExample(name);
        if (!mayDiscard())
            return;
        m_importer.runner().cancel();
        m_bench.document.reset(std::move(example));
    });
}

void FileActions::showGallery()
{
    if (Gallery gallery(m_window); gallery.exec() == QDialog::Accepted)
        openExample(gallery.chosenExample());
}

void FileActions::chooseFiles()
{
    QFileDialog dialog(m_window, tr("Open a Project, or the Tables of X and Y"), {},
                       tr("Projects and tables (*.lockstep *.csv *.tsv *.txt *.dat);;All files (*)"));
    dialog.setFileMode(QFileDialog::ExistingFiles);
    openFiles(ask(dialog));
}

void FileActions::chooseChain(Side side)
{
    if (const QString path = chooseTable(tr("Open Chain %1").arg(nameOf(side))); !path.isEmpty())
        m_importer.openChain(side, path);
}

void FileActions::chooseCost()
{
    if (const QString path = chooseTable(tr("Open the Cost")); !path.isEmpty())
        m_importer.openCost(path);
}

void FileActions::chooseGenerator(Side side)
{
    if (GeneratorDialog dialog(side == Side::X ? 1 : 2, m_window); dialog.exec() == QDialog::Accepted)
        m_importer.generateChain(side, dialog.recipe());
}

void FileActions::openFiles(QStringList paths)
{
    if (paths.size() == 1 && isProjectFile(paths[0].toStdString())) {
        m_importer.openProject(paths[0]);
    } else if (paths.size() == 1) {
        const QString path = paths[0];
        m_bench.say({Message::Kind::Notice,
                     tr("What is in %1?").arg(QFileInfo(path).fileName()),
                     {{tr("Chain X"), [this, path] { m_importer.openChain(Side::X, path); }},
                      {tr("Chain Y"), [this, path] { m_importer.openChain(Side::Y, path); }},
                      {tr("The Cost"), [this, path] { m_importer.openCost(path); }}}});
    } else if (paths.size() == 2) {
        m_importer.openProblem({paths[0], paths[1]});
    } else if (!paths.isEmpty()) {
        const auto isChain = [](const QString &path) {
            const QString name = QFileInfo(path).completeBaseName().toLower();
            return name != "c" && !name.contains("cost");
        };
        std::ranges::stable_partition(paths, isChain);
        if (paths.size() == 3 && std::ranges::count_if(paths, isChain) == 2)
            m_importer.openProblem({paths[0], paths[1], paths[2]});
        else
            m_bench.sayError(tr("Open one project, or two chains and a file with \"cost\" in its name. Or drop each "
                                "file on its own panel."));
    }
}

bool FileActions::save()
{
    commitTyping();
    return m_bench.document.path().isEmpty() ? saveAs() : saveTo(m_bench.document.path());
}

bool FileActions::saveAs()
{
    commitTyping();
    QFileDialog dialog(m_window, tr("Save the Project"), {}, tr("Lockstep projects (*.lockstep)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("lockstep");
    dialog.selectFile(m_bench.document.displayName().replace('/', ' ') + ".lockstep");
    const QStringList paths = ask(dialog);
    return !paths.isEmpty() && saveTo(paths.front());
}

bool FileActions::mayDiscard()
{
    commitTyping();
    if (!m_bench.document.isModified())
        return true;
    QMessageBox prompt(QMessageBox::Warning, tr("Unsaved Changes"),
                       tr("Save the changes to \"%1\"?").arg(m_bench.document.displayName()),
                       QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    prompt.setTextFormat(Qt::PlainText);
    const int answer = prompt.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void FileActions::fillRecentMenu(QMenu *menu)
{
    menu->clear();
    for (const QString &path : QSettings().value(RecentKey).toStringList())
        menu->addAction(QString(path).replace('&', "&&"), this, [this, path] { m_importer.openProject(path); });
    if (menu->isEmpty())
        menu->addAction(tr("No recent projects"))->setEnabled(false);
}

void FileActions::startRecovery()
{
    m_recovery = std::make_unique<Recovery>(m_bench.document);
    connect(m_recovery.get(), &Recovery::failed, &m_bench, &Workbench::sayError);
    offerRecovery();
}

bool FileActions::saveTo(const QString &path)
{
    return attempt(m_bench, [&] {
        m_bench.document.save(path);
        rememberProject(path);
    });
}

QString FileActions::chooseTable(const QString &title)
{
    QFileDialog dialog(m_window, title, {}, tr("Tables (*.csv *.tsv *.txt *.dat);;All files (*)"));
    dialog.setFileMode(QFileDialog::ExistingFile);
    return ask(dialog).value(0);
}

void FileActions::offerRecovery()
{
    const QString orphan = Recovery::findOrphans().value(0);
    if (orphan.isEmpty())
        return;
    const auto recover = [this, orphan] {
        if (mayDiscard())
            attempt(m_bench, [&] { m_recovery->adopt(orphan); });
    };
    const auto discard = [this, orphan] {
        if (QFile::remove(orphan))
            offerRecovery();
    };
    const QString time = QLocale().toString(QFileInfo(orphan).lastModified(), QLocale::ShortFormat);
    m_bench.say({Message::Kind::Notice,
                 tr("Lockstep did not close properly. It has kept your unsaved work from %1.").arg(time),
                 {{tr("Recover"), recover}, {tr("Discard"), discard}},
                 true});
}

} // namespace lockstep
