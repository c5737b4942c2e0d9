#include "ui/shell/FileActions.h"

#include "core/io/store/ProjectFile.h"
#include "ui/dialogs/FitDialog.h"
#include "ui/dialogs/ImportDialog.h"
#include "ui/document/Examples.h"
#include "ui/session/Questions.h"
#include "ui/shell/SaveQuestions.h"
#include "ui/widgets/FileDialogs.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QClipboard>
#include <QDateTime>
#include <QFileInfo>
#include <QLineEdit>
#include <QMenu>
#include <QSettings>

namespace lockstep {
namespace {

constexpr auto RecentKey = "recentProjects";

void rememberProject(const QString &path)
{
    constexpr int MostRecent = 10;
    QStringList recent = QSettings().value(RecentKey).toStringList();
    recent.removeAll(path);
    recent.prepend(path);
    QSettings().setValue(RecentKey, QStringList(recent.mid(0, MostRecent)));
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
    m_importer.settle = [this](const Source &source, const AmbiguousInput &doubt, std::optional<Side> side,
                               const std::optional<ChainSource> &partner) {
        return askHowToRead(source, &doubt, {.side = side, .partner = partner});
    };
    connect(&m_importer, &Importer::projectOpened, this, rememberProject);
    connect(&m_importer, &Importer::refitRequested, this, &FileActions::fitModel);
    connect(&m_importer, &Importer::binsRequested, this, &FileActions::reopenChain);
}

void FileActions::newProject()
{
    openUnsaved({});
}

void FileActions::openExample(const QString &name)
{
    attempt(m_bench, [&] { openUnsaved(loadExample(name)); });
}

void FileActions::openUnsaved(const Project &project)
{
    if (!mayDiscard())
        return;
    m_importer.runner().cancel();
    m_bench.document.reset(project);
    if (!project.fault() && !m_bench.timeline.isSolving())
        m_bench.timeline.solve();
}

void FileActions::showGallery(Gallery::Page page)
{
    Gallery gallery(m_window, page);
    if (gallery.exec() != QDialog::Accepted)
        return;
    if (const Family *const family = gallery.chosenFamily())
        openUnsaved(projectOfFamily(*family));
    else
        openExample(gallery.chosenExample());
}

void FileActions::chooseFiles()
{
    openFiles(askForFiles(m_window, tr("Open a Project, or the Files of X and Y"), true));
}

void FileActions::chooseChain(Side side)
{
    for (const QString &path : askForFiles(m_window, tr("Open Chain %1").arg(nameOf(side)), false))
        m_importer.openChain(side, path);
}

void FileActions::chooseChainWithOptions(Side side)
{
    for (const QString &path : askForFiles(m_window, tr("Open Chain %1").arg(nameOf(side)), false))
        preview(path, {side});
}

void FileActions::reopenChain(Side side)
{
    const Origin &origin = m_bench.document.chain(side).origin();
    preview(QString::fromStdString(origin.path), {side, optionsOf(origin.options)});
}

void FileActions::preview(const QString &path, ImportStart start)
{
    attempt(m_bench, [&] {
        start.partner = m_importer.measurementsOf(otherThan(*start.side));
        const Source source = Source::ofPath(path.toStdString());
        if (const auto settled = askHowToRead(source, nullptr, start))
            m_importer.openChain(*start.side, source, settled);
    });
}

void FileActions::chooseSequenceToFit(Side side)
{
    for (const QString &path :
         askForFiles(m_window, tr("Fit %1 to a Sequence or a MIDI File").arg(nameOf(side)), false))
        fitModel(side, path);
}

void FileActions::fitModel(Side side, const QString &path)
{
    attempt(m_bench, [&] {
        if (FitDialog dialog(Source::ofPath(path.toStdString()), side, m_window); dialog.exec() == QDialog::Accepted)
            m_importer.setModel(side, dialog.fitting().result()->model);
    });
}

void FileActions::pasteChain(Side side)
{
    m_importer.openChain(side, Source::ofBytes(QApplication::clipboard()->text().toStdString(), "The clipboard"));
}

void FileActions::chooseCost()
{
    for (const QString &path : askForFiles(m_window, tr("Open the Cost"), false))
        m_importer.openCost(path);
}

void FileActions::chooseAttributes(Side side)
{
    for (const QString &path : askForFiles(m_window, tr("Open the Attributes of %1").arg(nameOf(side)), false))
        m_importer.openAttributes(path, {side});
}

void FileActions::chooseGenerator(Side side)
{
    if (Gallery gallery(m_window, Gallery::Page::OnlyFamilies); gallery.exec() == QDialog::Accepted)
        m_importer.generateChain(side, *gallery.chosenFamily());
}

void FileActions::openFiles(const QStringList &paths)
{
    if (std::ranges::any_of(paths, [](const QString &path) { return QFileInfo(path).isDir(); })) {
        emit comparisonRequested(paths);
        return;
    }
    if (paths.size() == 1 && isProjectFile(paths[0].toStdString())) {
        m_importer.openProject(paths[0]);
    } else if (paths.size() == 1) {
        const QString &path = paths[0];
        m_bench.say(
            {Message::Kind::Question,
             tr("What is in %1?").arg(QFileInfo(path).fileName()),
             {{tr("Chain X"), [this, path] { m_importer.openChain(Side::X, path); }},
              {tr("Chain Y"), [this, path] { m_importer.openChain(Side::Y, path); }},
              {tr("Both, from Its Parts…"), [this, path] { preview(path, {.side = Side::X, .wantsBoth = true}); }},
              {tr("The Cost"), [this, path] { m_importer.openCost(path); }},
              {tr("Attributes of Both"), [this, path] { m_importer.openAttributes(path, {Side::X, Side::Y}); }}}});
    } else if (paths.size() == 2) {
        m_importer.openProblem({.x = paths[0], .y = paths[1]});
    } else if (const auto problem = problemAmong(paths)) {
        m_importer.openProblem(*problem);
    } else if (!paths.isEmpty()) {
        emit comparisonRequested(paths);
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
    const QString path = askWhereToSave(m_window, tr("Save the Project"), m_bench.document.displayName(), {"lockstep"});
    return !path.isEmpty() && saveTo(path);
}

bool FileActions::mayDiscard()
{
    commitTyping();
    const CloseAnswer answer = askBeforeClosing(m_bench.document, m_window);
    return answer == CloseAnswer::Discard || (answer == CloseAnswer::Save && save());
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
    Document &document = m_bench.document;
    QString copy;
    if (QFileInfo(path) == QFileInfo(document.path()) && document.fileState() == Document::FileState::Changed) {
        copy = pathForOtherVersion(path);
        if (const ConflictAnswer answer = askAboutConflict(path, copy, m_window); answer != ConflictAnswer::Replace)
            return answer == ConflictAnswer::SaveAs && saveAs();
    }
    return attempt(m_bench, [&] {
        if (!copy.isEmpty()) {
            requireReplaceableByProject(path.toStdString());
            writeFileAtomically(copy.toStdString(), readFileBytes(path.toStdString()));
        }
        document.save(path);
        rememberProject(path);
        if (!copy.isEmpty())
            m_bench.say({Message::Kind::Note, tr("Saved. The other version is kept as %1.").arg(copy)});
    });
}

std::optional<Settlement> FileActions::askHowToRead(const Source &source, const AmbiguousInput *doubt,
                                                    const ImportStart &start)
{
    ImportDialog dialog(source, doubt, m_window, start);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.settlement()) : std::nullopt;
}

void FileActions::offerRecovery()
{
    const QString orphan = Recovery::findOrphans().value(0);
    if (orphan.isEmpty())
        return;
    const auto recover = [this, orphan] {
        if (!mayDiscard() || !attempt(m_bench, [&] { m_recovery->adopt(orphan); }))
            offerRecovery();
    };
    const auto discard = [this, orphan] {
        if (QFile::remove(orphan))
            offerRecovery();
    };
    const QString time = QLocale().toString(QFileInfo(orphan).lastModified(), QLocale::ShortFormat);
    emit recoveryOffered({Message::Kind::Notice,
                          tr("Lockstep did not close properly. It has kept your unsaved work from %1.").arg(time),
                          {{tr("Recover"), recover}, {tr("Discard"), discard}}});
}

} // namespace lockstep
