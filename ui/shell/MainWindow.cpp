#include "ui/shell/MainWindow.h"

#include "core/base/Errors.h"
#include "ui/editor/ChainEditor.h"
#include "ui/panels/ChainPanel.h"
#include "ui/panels/ComparePanel.h"
#include "ui/panels/CostPanel.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/panels/LessonPanel.h"
#include "ui/panels/MusicPanel.h"
#include "ui/panels/TogetherPanel.h"
#include "ui/session/Questions.h"
#include "ui/shell/ExportMenu.h"
#include "ui/shell/FindBox.h"
#include "ui/shell/Headline.h"
#include "ui/shell/HelpMenu.h"
#include "ui/shell/KeyRouter.h"
#include "ui/shell/LessonEditor.h"
#include "ui/shell/NoticeBar.h"
#include "ui/shell/QuestionBar.h"
#include "ui/shell/Readout.h"
#include "ui/shell/RecoveryBar.h"
#include "ui/shell/SolveControls.h"
#include "ui/shell/Stage.h"
#include "ui/shell/Studies.h"
#include "ui/shell/TabOrder.h"
#include "ui/shell/TimelineBar.h"
#include "ui/shell/TopBar.h"
#include "ui/shell/Workspace.h"
#include "ui/studies/CollectionWindow.h"
#include "ui/style/Icons.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/widgets/Prompt.h"

#include <QApplication>
#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QVBoxLayout>

namespace lockstep {

MainWindow::MainWindow()
    : m_files(m_bench, this), m_workspace(new Workspace(m_bench)), m_exports(new ExportMenu(m_bench, this)),
      m_studies(new Studies(m_bench.document, this))
{
    auto *timelineBar = new TimelineBar(m_bench.timeline, m_bench.spotlight);
    auto *find = new FindBox(m_bench);
    const QList<QAction *> beginnings = addFileMenu();
    addEditMenu(find);
    QMenu *solveMenu = menuBar()->addMenu(tr("&Solve"));
    auto *solving = new SolveControls(
        m_bench, {&m_bench.verifier.runner(), &m_files.importer().runner(), &m_exports->runner()}, solveMenu);
    solveMenu->addAction(tr("&Permutation Test"), m_workspace, &Workspace::showPermutationTest);
    solveMenu->addAction(tr("Mi&xing Time"), m_workspace, &Workspace::showMixing);
    solveMenu->addSeparator();
    solveMenu->addActions(timelineBar->actions());
    solveMenu->addSeparator();
    addSampleActions(solveMenu);
    menuBar()->addMenu(m_studies);
    QAction *present = addViewMenu();
    menuBar()->addMenu(new HelpMenu(this));
    menuBar()->setContentsMargins(theme::Margin / 2, 2, 0, 0);

    auto *layout = new QVBoxLayout(new QWidget);
    layout->setContentsMargins(theme::Margin, 2, theme::Margin, theme::Gap);
    layout->setSpacing(0);
    layout->addWidget(new TopBar(beginnings, *m_workspace, present));
    layout->addWidget(new RecoveryBar(m_files));
    layout->addLayout(makeQuestionAndAnswer(find, solving));
    layout->addWidget(m_workspace, 1);
    auto *notices = new NoticeBar(m_bench);
    connect(notices, &NoticeBar::permutationTestRequested, m_workspace, &Workspace::showPermutationTest);
    layout->addWidget(notices);
    layout->addWidget(makeBanner());
    layout->addWidget(timelineBar);
    setCentralWidget(layout->parentWidget());
    showWhileStepping(timelineBar);
    connect(new KeyRouter(centralWidget()), &KeyRouter::scrolled, &m_workspace->lesson(), &LessonPanel::scrollLesson);

    for (const Side side : Sides) {
        connect(&m_workspace->chain(side), &ChainPanel::openRequested, this,
                [this, side] { m_files.chooseChain(side); });
        connect(&m_workspace->chain(side), &ChainPanel::openWithOptionsRequested, this,
                [this, side] { m_files.chooseChainWithOptions(side); });
        connect(&m_workspace->chain(side), &ChainPanel::reopenRequested, this,
                [this, side] { m_files.reopenChain(side); });
        connect(&m_workspace->chain(side), &ChainPanel::pasteRequested, this,
                [this, side] { m_files.pasteChain(side); });
        connect(&m_workspace->chain(side), &ChainPanel::attributesRequested, this,
                [this, side] { m_files.chooseAttributes(side); });
        connect(&m_workspace->chain(side), &ChainPanel::fitRequested, this,
                [this, side] { m_files.chooseSequenceToFit(side); });
        connect(&m_workspace->chain(side), &ChainPanel::generateRequested, this,
                [this, side] { m_files.chooseGenerator(side); });
    }
    connect(&m_files, &FileActions::comparisonRequested, this,
            [this](const QStringList &paths) { m_studies->collection().open(paths); });
    connect(m_studies, &Studies::pairOpened, this, [this](const Project &project) {
        raise();
        activateWindow();
        m_files.openUnsaved(project);
    });
    connect(&m_workspace->music(), &MusicPanel::exportRequested, m_exports, &ExportMenu::offerDuet);
    connect(&m_files.importer(), &Importer::chainReplaced, this,
            [this](Side side) { m_workspace->chain(side).showAfresh(); });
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
    m_studies->closeAll();
    qDeleteAll(findChildren<Stage *>());
    delete m_lessonEditor;
    delete centralWidget();
}

QLayout *MainWindow::makeQuestionAndAnswer(QWidget *find, QWidget *solving)
{
    auto *question = new QuestionBar(m_bench);
    auto *readout = new Readout(m_bench);
    auto *grid = new QGridLayout;
    grid->setContentsMargins(2, 0, 2, theme::Gap - 2);
    grid->setHorizontalSpacing(theme::Gap);
    grid->setVerticalSpacing(4);
    grid->setColumnStretch(0, 1);
    grid->addWidget(question, 0, 0);
    grid->addWidget(find, 0, 1);
    grid->addWidget(new Headline(m_bench), 1, 0);
    grid->addWidget(solving, 1, 1);
    grid->addWidget(readout, 0, 2, 2, 1);
    connect(question, &QuestionBar::costTableRequested, m_workspace, &Workspace::showCost);
    connect(question, &QuestionBar::costFileRequested, &m_files, &FileActions::chooseCost);
    connect(readout, &Readout::permutationTestRequested, m_workspace, &Workspace::showPermutationTest);
    return grid;
}

QWidget *MainWindow::makeBanner()
{
    auto *banner = new Banner;
    connect(&m_bench, &Workbench::said, banner, [this, banner](const Message &message) {
        if (message.kind == Message::Kind::Question)
            new Prompt(message, centralWidget());
        else
            banner->present(message);
    });
    connect(&m_bench.document, &Document::changed, banner, [this, banner](const Changes &changes) {
        if (!changes.problem())
            return;
        banner->dismiss();
        if (changes.isNewProject)
            std::ranges::for_each(findChildren<Prompt *>(), &Prompt::dismiss);
    });
    return banner;
}

/// Once it has come it stays, so that the panels hold still from one step to the next.
void MainWindow::showWhileStepping(TimelineBar *bar)
{
    const auto isPartWay = [&timeline = m_bench.timeline] {
        return timeline.step() && timeline.isCurrent() && !timeline.isAtAnswer() && !timeline.isSolving();
    };
    const auto decide = [this, bar, isPartWay] {
        bar->setVisible(m_workspace->arrangement() == Arrangement::Step || isPartWay());
    };
    connect(m_workspace, &Workspace::arranged, bar, decide);
    connect(&m_bench.document, &Document::changed, bar, [decide](const Changes &changes) {
        if (changes.isNewProject)
            decide();
    });
    connect(&m_bench.timeline, &Timeline::changed, bar, [bar, isPartWay] {
        if (isPartWay())
            bar->show();
    });
}

void MainWindow::useSavedSettings()
{
    const QSettings settings;
    m_keepsSettings = true;
    m_darkTheme->setChecked(settings.value("darkTheme", theme::isDark()).toBool());
    restoreGeometry(settings.value("geometry").toByteArray());
    m_workspace->restoreLayouts(settings.value("layouts").toMap());
}

QList<QAction *> MainWindow::addFileMenu()
{
    QMenu *menu = menuBar()->addMenu(tr("&File"));
    QList<QAction *> beginnings{
        explained(menu->addAction(tr("&Examples…"), Qt::CTRL | Qt::Key_E, this,
                                  [this] { m_files.showGallery(Gallery::Page::Examples); }),
                  tr("Lessons, and families of chains with sliders")),
        explained(menu->addAction(tr("&New"), QKeySequence::New, &m_files, &FileActions::newProject),
                  tr("Begin with two empty chains")),
        explained(menu->addAction(tr("&Open…"), QKeySequence::Open, &m_files, &FileActions::chooseFiles),
                  tr("Open a project, or the files of X and Y"))};
    menu->addAction(tr("&Families…"), Qt::CTRL | Qt::Key_G, this,
                    [this] { m_files.showGallery(Gallery::Page::Families); });
    QMenu *recent = menu->addMenu(tr("Open &Recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { m_files.fillRecentMenu(recent); });
    menu->addSeparator();
    for (const Side side : Sides)
        menu->addAction(tr("Open Chain &%1…").arg(nameOf(side)), this, [this, side] { m_files.chooseChain(side); });
    menu->addAction(tr("Open &Cost…"), &m_files, &FileActions::chooseCost);
    menu->addSeparator();
    menu->addAction(tr("&Save"), QKeySequence::Save, &m_files, &FileActions::save);
    menu->addAction(tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, &m_files, &FileActions::saveAs);
    menu->addMenu(m_exports);
    menu->addAction(tr("&Write a Lesson…"), Qt::CTRL | Qt::SHIFT | Qt::Key_L, this, &MainWindow::openLessonEditor);
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
    return beginnings;
}

void MainWindow::addEditMenu(FindBox *find)
{
    QMenu *menu = menuBar()->addMenu(tr("&Edit"));
    QAction *undo = m_bench.document.undoStack().createUndoAction(this, tr("&Undo"));
    QAction *redo = m_bench.document.undoStack().createRedoAction(this, tr("&Redo"));
    undo->setShortcut(Qt::CTRL | Qt::Key_Z);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addActions({undo, redo});
    menu->addSeparator();
    menu->addAction(tr("&Find a State…"), QKeySequence::Find, find, &FindBox::begin);
    menu->addAction(tr("&Copy X to Y"), this, [this] {
        copyXToY(m_bench);
        m_workspace->chain(Side::Y).showAfresh();
    });
    menu->addAction(tr("&Swap X and Y"), this, [this] {
        swapChains(m_bench);
        for (const Side side : Sides)
            m_workspace->chain(side).showAfresh();
    });
    menu->addSeparator();
    for (const Side side : Sides)
        menu->addAction(tr("Chain &%1 from a Family…").arg(nameOf(side)), this,
                        [this, side] { m_files.chooseGenerator(side); });
    for (const Side side : Sides)
        menu->addAction(tr("Fit a Hidden Model as %1…").arg(nameOf(side)), this,
                        [this, side] { m_files.chooseSequenceToFit(side); });
}

void MainWindow::addSampleActions(QMenu *menu)
{
    Player &player = m_bench.player;
    menu->addAction(tr("&Next Changed Pair"), Qt::Key_N, this, [this] { m_bench.spotlight.advance(1); });
    menu->addAction(tr("Previous Changed Pair"), Qt::SHIFT | Qt::Key_N, this,
                    [this] { m_bench.spotlight.advance(-1); });
    menu->addAction(tr("&Your Turn"), Qt::CTRL | Qt::Key_U, &m_workspace->inspector(), &InspectorPanel::takeTurn);
    menu->addAction(tr("&Walk"), Qt::Key_W, this, [this] {
        m_workspace->together().setPlaying(m_workspace->showWalkers() || !m_workspace->together().isPlaying());
    });
    menu->addAction(tr("Walk One Step"), Qt::SHIFT | Qt::Key_W, this, [this] {
        m_workspace->showWalkers();
        m_workspace->together().takeStep();
    });
    menu->addMenu(m_workspace->together().speedMenu());
    for (QAction *action : {menu->addAction(tr("Listen to the M&usic"), Qt::Key_M, this,
                                            [&player] { player.setPlaying(!player.isPlaying()); }),
                            menu->addAction(tr("&Independent or Coupled Voices"), Qt::Key_I, this,
                                            [&player] { player.setCoupled(!player.isCoupled()); })}) {
        action->setEnabled(false);
        connect(&m_bench.duets, &Duets::musicalChanged, action, &QAction::setEnabled);
    }
}

void MainWindow::addArrangementActions(QMenu *menu)
{
    for (const Arrangement arrangement : Arrangements)
        menu->addAction(titleOf(arrangement),
                        Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + static_cast<int>(arrangement)), this,
                        [this, arrangement] { m_workspace->arrange(arrangement); });
    menu->addAction(tr("&Enlarge or Restore a Panel"), Qt::CTRL | Qt::Key_0, this, [this] {
        const QList<Panel *> panels = m_workspace->panels();
        const auto focused = std::ranges::find_if(
            panels, [](const Panel *panel) { return panel->isAncestorOf(QApplication::focusWidget()); });
        m_workspace->toggleEnlarged(focused == panels.end() ? &m_workspace->coupling() : *focused);
    });
    menu->addSeparator();
}

QAction *MainWindow::addViewMenu()
{
    QMenu *menu = menuBar()->addMenu(tr("&View"));
    addArrangementActions(menu);
    QAction *present = menu->addAction(tr("&Present"));
    present->setShortcut(Qt::Key_F5);
    present->setToolTip(tr("The whole story of this problem, one idea at a time, on the full screen"));
    QAction *pin = menu->addAction(tr("P&in"), Qt::Key_P, &m_workspace->comparison(), &ComparePanel::pin);
    connect(&m_bench.timeline, &Timeline::changed, pin,
            [this, pin] { pin->setEnabled(m_bench.timeline.obstacle().isEmpty()); });
    connect(present, &QAction::triggered, this, [this] {
        if (Stage *const stage = openStage())
            stage->fillScreen();
    });
    connect(&m_bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject)
            m_sceneToResume.reset();
    });
    connect(&m_workspace->lesson(), &LessonPanel::lessonRequested, this, &MainWindow::openStage);
    connect(&m_workspace->lesson(), &LessonPanel::writingRequested, this, &MainWindow::openLessonEditor);
    menu->addAction(tr("&Next View of the Coupling"), Qt::Key_V, &m_workspace->coupling(),
                    &CouplingPanel::showNextView);
    menu->addAction(tr("Next View of the &Trajectory"), Qt::Key_T, &m_workspace->gain(), &GainPanel::showNextView);
    menu->addAction(tr("&Full Screen"), Qt::Key_F11, this,
                    [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
    m_darkTheme = menu->addAction(tr("&Dark Theme"));
    m_darkTheme->setCheckable(true);
    m_darkTheme->setChecked(theme::isDark());
    connect(m_darkTheme, &QAction::toggled, this, theme::apply);
    menu->addSeparator();
    QMenu *panels = menu->addMenu(tr("P&anels"));
    for (const Panel *panel : m_workspace->panels())
        panels->addAction(panel->toggleViewAction());
    menu->addAction(tr("&Reset Layout"), m_workspace, &Workspace::resetLayout);
    return present;
}

Stage *MainWindow::openStage()
{
    try {
        m_bench.player.setPlaying(false);
        auto *stage = new Stage(m_bench.document, m_sceneToResume, this);
        if (m_stage)
            stage->takeOverFrom(*std::exchange(m_stage, nullptr));
        m_stage = stage;
        m_workspace->together().setCovered(true);
        connect(stage, &Stage::left, this, [this, stage] {
            if (m_stage != stage) // another has taken over
                return;
            m_stage = nullptr;
            m_sceneToResume = stage->director().sceneToResume();
            centralWidget()->setFocus();
            m_workspace->together().setCovered(false);
        });
        connect(stage, &Stage::lessonRequested, this, [this](const QString &example) {
            m_files.openExample(example); // it asks first about unsaved work
            if (toQt(m_bench.document.project().example) == example)
                openStage();
        });
        return stage;
    } catch (const InputError &error) {
        m_bench.sayError(error.what());
        return nullptr;
    }
}

void MainWindow::openLessonEditor()
{
    if (!m_lessonEditor) {
        m_lessonEditor = new LessonEditor(m_bench, *m_workspace, this);
        connect(m_lessonEditor, &LessonEditor::savingRequested, &m_files, &FileActions::save);
        connect(m_lessonEditor, &LessonEditor::presentingRequested, this, [this] {
            m_sceneToResume.reset();
            activateWindow();
            openStage();
        });
    }
    m_lessonEditor->show();
    m_lessonEditor->activateWindow();
}

void MainWindow::showTitle()
{
    setWindowTitle(tr("%1[*] – Lockstep").arg(m_bench.document.displayName().replace("[*]", "[*][*]")));
    setWindowModified(m_bench.document.isModified());
}

bool MainWindow::focusNextPrevChild(bool next)
{
    QList<const QWidget *> sections{findChild<TopBar *>(), findChild<RecoveryBar *>(), findChild<QuestionBar *>(),
                                    findChild<SolveControls *>(), findChild<Readout *>()};
    for (const Panel *panel : m_workspace->panels())
        sections << panel;
    QWidget *const stop = nextInTabOrder(*this, sections, next);
    if (stop) {
        setAttribute(Qt::WA_KeyboardFocusChange);
        stop->setFocus(next ? Qt::TabFocusReason : Qt::BacktabFocusReason);
    }
    return stop != nullptr;
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    event->setAccepted(m_exports->requireIdle() && m_files.mayDiscard());
    if (!event->isAccepted())
        return;
    m_bench.timeline.stop();
    m_studies->closeAll();
    if (m_keepsSettings) {
        QSettings settings;
        settings.setValue("darkTheme", theme::isDark());
        settings.setValue("geometry", saveGeometry());
        settings.setValue("layouts", m_workspace->savedLayouts());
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
        return paths.size() == 1 && !paths[0].endsWith(".lockstep") && !QFileInfo(paths[0]).isDir()
            && panel.isAncestorOf(target);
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
