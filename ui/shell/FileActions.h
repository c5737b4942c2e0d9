#pragma once

#include "core/io/content/AmbiguousInput.h"
#include "ui/document/Recovery.h"
#include "ui/session/Importer.h"
#include "ui/shell/Gallery.h"

class QMenu;

namespace lockstep {

struct ImportStart;

/// Opening and saving as the user meets them: dialogs, the prompt on unsaved changes, recent files and recovery.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Workbench &bench, QWidget *window);

    Importer &importer() { return m_importer; }

    void newProject();
    void openExample(const QString &name);
    void openUnsaved(const Project &project);
    void showGallery(Gallery::Page page);

    void chooseFiles();
    void chooseChain(Side side);
    /// Shows the preview, however clear the file is.
    void chooseChainWithOptions(Side side);
    /// Previews the file that the chain came from, as it was read.
    void reopenChain(Side side);
    void chooseSequenceToFit(Side side);
    void fitModel(Side side, const QString &path);
    void pasteChain(Side side);
    void chooseCost();
    void chooseAttributes(Side side);
    void chooseGenerator(Side side);
    /// A project; X, Y and perhaps a cost; or a collection. A lone table gets a message that asks which it is.
    void openFiles(const QStringList &paths);

    /// Both return whether it was saved.
    bool save();
    bool saveAs();
    /// Asks first, unless the project's file holds all that is in the window.
    bool mayDiscard();

    void fillRecentMenu(QMenu *menu);
    /// Keeps copies of unsaved work from now on, and offers those that a crash left.
    void startRecovery();

signals:
    void comparisonRequested(const QStringList &paths);
    void recoveryOffered(const lockstep::Message &offer);

private:
    bool saveTo(const QString &path);
    void preview(const QString &path, ImportStart start);
    std::optional<Settlement> askHowToRead(const Source &source, const AmbiguousInput *doubt, const ImportStart &start);
    void offerRecovery();

    Workbench &m_bench;
    QWidget *m_window;
    Importer m_importer;
    std::unique_ptr<Recovery> m_recovery;
};

} // namespace lockstep
