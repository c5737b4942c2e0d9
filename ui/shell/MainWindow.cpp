#include "ui/shell/MainWindow.h"

#include "ui/editor/ChainEditor.h"
#include "ui/panels/ChainPanel.h"
#include "ui/panels/ComparePanel.h"
#include "ui/panels/CostPanel.h"
#include "ui/shell/Banner.h"
#include "ui/shell/ExportMenu.h"
#include "ui/shell/Readout.h"
#include "ui/shell/SolveControls.h"
#include "ui/shell/TimelineBar.h"
#include "ui/shell/Workspace.h"
#include "ui/style/Icons.h"
#include "ui/style/Theme.h"

#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QToolBar>
#include <QVBoxLayout>

namespace lockstep {
namespace {

QStringList localFilesIn(const QMimeData &data)
{
    QStringList paths;
    for (const QUrl &url : data.urls())
        if (url.isLocalFile())
            paths << url.toLocalFile();
    return paths;
}

} // namespace

MainWindow::MainWindow()
    : m_files(m_bench, this), m_workspace(new Workspace(m_bench)), m_exports(new ExportMenu(m_bench, this))
{
    auto *timelineBar = new TimelineBar(m_bench.timeline);
    auto *toolBar = new QToolBar;
    // The readout is beside the toolbar and not in it, so that a narrow window hides buttons and never the cost.
    auto *top = new QHBoxLayout;
    top->addWidget(toolBar, 1);
    top->addWidget(new Readout(m_bench.timeline));
    auto *layout = new QVBoxLayout(new QWidget);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(top);
    layout->addWidget(new Banner(m_bench));
    layout->addWidget(m_workspace, 1);
    layout->addWidget(timelineBar);
    setCentralWidget(layout->parentWidget());

    toolBar->setToolButtonStyle(Qt::ToolButtonTextOnly);
    addFileMenu(toolBar);
    addEditMenu(toolBar);
    toolBar->addSeparator();
    QMenu *solveMenu = menuBar()->addMenu(tr("&Solve"));
    timelineBar->layout()->addWidget(
        (new SolveControls(m_bench, {&m_bench.verifier.runner(), &m_files.importer().runner(), &m_exports->runner()},
                           solveMenu, toolBar))
            ->progressBar());
    solveMenu->addSeparator();
    solveMenu->addActions(timelineBar->actions());
    solveMenu->addSeparator();
    solveMenu->addAction(tr("&Walk"), Qt::Key_W, this, [this] {
        m_bench.walk.setMoving(!m_bench.walk.isMoving() && m_bench.timeline.obstacle().isEmpty());
    });
    addViewMenu(toolBar);
    addHelpMenu();

    for (const Side side : Sides) {
        connect(&m_workspace->chain(side), &ChainPanel::openRequested, this,
                [this, side] { m_files.chooseChain(side); });
        connect(&m_workspace->chain(side), &ChainPanel::openWithOptionsRequested, this,
                [this, side] { m_files.chooseChainWithOptions(side); });
        connect(&m_workspace->chain(side), &ChainPanel::pasteRequested, this,
                [this, side] { m_files.pasteChain(side); });
        connect(&m_workspace->chain(side), &ChainPanel::generateRequested, this,
                [this, side] { m_files.chooseGenerator(side); });
    }
    connect(&m_workspace->cost(), &CostPanel::openRequested, &m_files, &FileActions::chooseCost);
    connect(&m_files.importer(), &Importer::chainReplaced, this,
            [this](Side side) { m_workspace->chain(side).editor().fit(); });
    connect(&m_bench.document, &Document::standingChanged, this, &MainWindow::showTitle);

    setWindowIcon(applicationIcon());
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    constexpr QSize RoomForFrame(8, 48);
    resize(QSize(1500, 900).boundedTo(screen()->availableSize() - RoomForFrame));
    centralWidget()->setFocusPolicy(Qt::ClickFocus); // a click on a result gives the arrow keys back to the timeline
    centralWidget()->setFocus();
    m_bench.document.reset({});
}

/// The widgets refer to the workbench, so they must go before it does.
MainWindow::~MainWindow()
{
    hide();
    disconnect(&m_bench.document, nullptr, this, nullptr);
    delete centralWidget();
}

void MainWindow::useSavedSettings()
{
    const QSettings settings;
    m_keepsSettings = true;
    m_darkTheme->setChecked(settings.value("darkTheme", theme::isDark()).toBool());
    restoreGeometry(settings.value("geometry").toByteArray());
    m_workspace->restoreLayout(settings.value("layout").toMap());
}

void MainWindow::addFileMenu(QToolBar *toolBar)
{
    QMenu *menu = menuBar()->addMenu(tr("&File"));
    toolBar->addAction(menu->addAction(tr("&Examples…"), Qt::CTRL | Qt::Key_E, &m_files, &FileActions::showGallery));
    addEditingAction(toolBar, menu->addAction(tr("&New"), QKeySequence::New, &m_files, &FileActions::newProject));
    addEditingAction(toolBar, menu->addAction(tr("&Open…"), QKeySequence::Open, &m_files, &FileActions::chooseFiles));
    QMenu *recent = menu->addMenu(tr("Open &Recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { m_files.fillRecentMenu(recent); });
    menu->addSeparator();
    for (const Side side : Sides)
        menu->addAction(tr("Open Chain &%1…").arg(nameOf(side)), this, [this, side] { m_files.chooseChain(side); });
    menu->addAction(tr("Open &Cost…"), &m_files, &FileActions::chooseCost);
    menu->addSeparator();
    addEditingAction(toolBar, menu->addAction(tr("&Save"), QKeySequence::Save, &m_files, &FileActions::save));
    menu->addAction(tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, &m_files, &FileActions::saveAs);
    menu->addMenu(m_exports);
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::addEditMenu(QToolBar *toolBar)
{
    QMenu *menu = menuBar()->addMenu(tr("&Edit"));
    QAction *undo = m_bench.document.undoStack().createUndoAction(this, tr("&Undo"));
    QAction *redo = m_bench.document.undoStack().createRedoAction(this, tr("&Redo"));
    undo->setShortcut(Qt::CTRL | Qt::Key_Z);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    for (QAction *action : {undo, redo}) {
        menu->addAction(action);
        addEditingAction(toolBar, action);
    }
    menu->addSeparator();
    for (const Side side : Sides)
        menu->addAction(tr("Generate Chain &%1…").arg(nameOf(side)), this,
                        [this, side] { m_files.chooseGenerator(side); });
}

void MainWindow::addViewMenu(QToolBar *toolBar)
{
    constexpr double PresentationScale = 1.3;
    QMenu *menu = menuBar()->addMenu(tr("&View"));
    QAction *present = menu->addAction(tr("&Present"));
    present->setShortcut(Qt::Key_F5);
    present->setToolTip(tr("Larger type, and no editing controls (F5)"));
    present->setCheckable(true);
    toolBar->addSeparator();
    QAction *pin = menu->addAction(tr("P&in"), Qt::Key_P, &m_workspace->comparison(), &ComparePanel::pin);
    pin->setToolTip(tr("Keep this result, to set it beside another (P)"));
    connect(&m_bench.timeline, &Timeline::changed, pin,
            [this, pin] { pin->setEnabled(m_bench.timeline.obstacle().isEmpty()); });
    toolBar->addActions({pin, present});
    connect(present, &QAction::toggled, this, [this](bool presenting) {
        m_bench.setPresenting(presenting);
        theme::setTypeScale(presenting ? PresentationScale : 1);
    });
    menu->addAction(tr("&Full Screen"), Qt::Key_F11, this,
                    [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
    m_darkTheme = menu->addAction(tr("&Dark Theme"));
    m_darkTheme->setCheckable(true);
    m_darkTheme->setChecked(theme::isDark());
    connect(m_darkTheme, &QAction::toggled, this, theme::apply);
    menu->addSeparator();
    for (const Panel *panel : m_workspace->panels())
        menu->addAction(panel->toggleViewAction());
    menu->addSeparator();
    menu->addAction(tr("&Reset Layout"), m_workspace, &Workspace::resetLayout);
}

void MainWindow::addHelpMenu()
{
    menuBar()->addMenu(tr("&Help"))->addAction(tr("&About Lockstep"), this, [this] {
        QMessageBox::about(
            this, tr("About Lockstep"),
            tr("Lockstep %1 runs two Markov chains together at the least long-run average cost.\n\n"
               "The method is from \"Optimal Transport for Stationary Markov Chains via Policy Iteration\", "
               "by Kevin O'Connor, Kevin McGoff and Andrew B. Nobel (JMLR 23, 2022).\n\n"
               "Free software, under the GNU GPL, version 3 or later.")
                .arg(LOCKSTEP_VERSION));
    });
}

void MainWindow::addEditingAction(QToolBar *toolBar, QAction *action)
{
    toolBar->addAction(action);
    connect(&m_bench, &Workbench::presentingChanged, action,
            [action](bool presenting) { action->setVisible(!presenting); });
}

void MainWindow::showTitle()
{
    setWindowTitle(tr("%1[*] – Lockstep").arg(m_bench.document.displayName().replace("[*]", "[*][*]")));
    setWindowModified(m_bench.document.isModified());
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    event->setAccepted(m_files.mayDiscard());
    if (!event->isAccepted())
        return;
    m_bench.timeline.stop();
    if (m_keepsSettings) {
        QSettings settings;
        settings.setValue("darkTheme", theme::isDark());
        settings.setValue("geometry", saveGeometry());
        settings.setValue("layout", m_workspace->savedLayout());
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent *event)
{
    if (!localFilesIn(*event->mimeData()).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent *event)
{
    const QStringList paths = localFilesIn(*event->mimeData());
    const QWidget *const target = childAt(event->position().toPoint());
    const auto landsOn = [&](const QWidget &panel) {
        return paths.size() == 1 && !paths[0].endsWith(".lockstep") && panel.isAncestorOf(target);
    };
    event->acceptProposedAction();
    if (landsOn(m_workspace->chain(Side::X)))
        m_files.importer().openChain(Side::X, paths[0]);
    else if (landsOn(m_workspace->chain(Side::Y)))
        m_files.importer().openChain(Side::Y, paths[0]);
    else if (landsOn(m_workspace->cost()))
        m_files.importer().openCost(paths[0]);
    else
        m_files.openFiles(paths);
}

} // namespace lockstep
