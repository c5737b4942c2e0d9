#include "ui/shell/Workspace.h"

#include "ui/panels/AlgorithmPanel.h"
#include "ui/panels/ArrowsPanel.h"
#include "ui/panels/ChainPanel.h"
#include "ui/panels/ComparePanel.h"
#include "ui/panels/CostPanel.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/EveryStartPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/panels/HorizonPanel.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/panels/LessonPanel.h"
#include "ui/panels/MatchesPanel.h"
#include "ui/panels/MixingPanel.h"
#include "ui/panels/MusicPanel.h"
#include "ui/panels/ParametersPanel.h"
#include "ui/panels/PermutationPanel.h"
#include "ui/panels/ProofPanel.h"
#include "ui/panels/SequencePanel.h"
#include "ui/panels/SweepPanel.h"
#include "ui/panels/TogetherPanel.h"
#include "ui/widgets/Controls.h"

#include <QEvent>

namespace lockstep {

Workspace::Workspace(Workbench &bench)
    : m_bench(bench), m_x(new ChainPanel(bench, Side::X)), m_y(new ChainPanel(bench, Side::Y)),
      m_cost(new CostPanel(bench)), m_coupling(new CouplingPanel(bench)), m_gain(new GainPanel(bench)),
      m_inspector(new InspectorPanel(bench)), m_sequences(new SequencePanel(bench)), m_lesson(new LessonPanel(bench)),
      m_algorithm(new AlgorithmPanel(bench)), m_comparison(new ComparePanel(bench)), m_music(new MusicPanel(bench)),
      m_matches(new MatchesPanel(bench)), m_permutationTest(new PermutationPanel(bench)),
      m_arrows(new ArrowsPanel(bench)), m_together(new TogetherPanel(bench)), m_proof(new ProofPanel(bench)),
      m_parameters(new ParametersPanel(bench)), m_mixing(new MixingPanel(bench)),
      m_everyStart(new EveryStartPanel(bench)), m_horizon(new HorizonPanel(bench)), m_sweep(new SweepPanel(bench))
{
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setContextMenuPolicy(Qt::NoContextMenu);

    layOutPanels();
    for (Panel *panel : panels()) {
        connect(panel->toggleViewAction(), &QAction::triggered, this, [this, panel](bool isTicked) {
            if (isTicked)
                bringForward(panel);
        });
        connect(panel, &QDockWidget::topLevelChanged, this, &Workspace::noteShares, Qt::QueuedConnection);
        connect(
            panel, &Panel::titleDoubleClicked, this, [this, panel] { toggleEnlarged(panel); }, Qt::QueuedConnection);
    }
    // These two come in the middle of an edit, which some of the workbench has yet to hear of. Panels must not move
    // then.
    connect(&bench.duets, &Duets::musicalChanged, this, [this] { arrange(arrangement()); }, Qt::QueuedConnection);
    connect(
        &bench.permutationTest, &PermutationRun::changed, this,
        [this] {
            // It comes with the counts, but stays when an edit takes them away, so that nothing moves under the
            // pointer.
            if (arrangement() == Arrangement::Explain && m_bench.permutationTest.isOffered() && !m_occasion.isEstimated)
                arrange(Arrangement::Explain);
        },
        Qt::QueuedConnection);
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject)
            followProject();
        else if (changes.problem() || changes.solver) // later, since the edit may come from a panel that will move
            QTimer::singleShot(0, this, &Workspace::followEdit);
    });
    connect(m_together, &TogetherPanel::turnTaken, this, [this] { arrange(Arrangement::Step); }, Qt::QueuedConnection);
    connect(
        m_inspector, &InspectorPanel::turnTaken, this, [this] { arrange(Arrangement::Step); }, Qt::QueuedConnection);
    connect(m_gain, &GainPanel::steppingRequested, this, &Workspace::stepThrough, Qt::QueuedConnection);
    connect(&bench.spotlight, &Spotlight::advanced, this, [this] { bringForward(m_inspector); });
    connect(&bench.selection, &Selection::pickChanged, this, &Workspace::followPick);
}

QList<Panel *> Workspace::panels() const
{
    return {m_parameters,      m_x,         m_y,      m_cost,       m_sweep,      m_horizon,   m_together,
            m_coupling,        m_sequences, m_music,  m_gain,       m_matches,    m_inspector, m_proof,
            m_permutationTest, m_arrows,    m_mixing, m_everyStart, m_comparison, m_lesson,    m_algorithm};
}

Panel *Workspace::panelNamed(const QString &name) const
{
    const QList<Panel *> all = panels();
    return *std::ranges::find(all, name, &QObject::objectName);
}

/// A project that cannot be solved yet opens in Build. The Step arrangement is kept from one project to the next.
void Workspace::followProject()
{
    const Project &project = m_bench.document.project();
    const Arrangement usual = m_occasion.arrangement == Arrangement::Step ? Arrangement::Step : Arrangement::Explore;
    changeOccasion(project.fault() ? Arrangement::Build : usual, !project.example.empty() || !project.notes.empty());
}

/// Panels come as they are needed. They stay until the arrangement is next chosen, so that nothing moves under the
/// pointer, unless the sliders stand in for chains that no longer have any.
void Workspace::followEdit()
{
    const Occasion now = occasionFor(arrangement(), m_occasion.hasLesson);
    if ((now.hasSliders && !m_occasion.hasSliders) || (now.isOneChain && !m_occasion.isOneChain)
        || now.isOfFamilies != m_occasion.isOfFamilies || now.hasHorizon != m_occasion.hasHorizon)
        arrange(arrangement());
}

/// A pair that is picked comes forward, unless that would cover where it was picked or compared.
void Workspace::followPick()
{
    const Focus &picked = m_bench.selection.picked();
    if (picked.x.state >= 0 && picked.y.state >= 0 && arrangement() == Arrangement::Explore && !m_occasion.hasHorizon
        && m_beforeEnlarging.isEmpty() && !isOnShow(*m_matches) && !isOnShow(*m_comparison))
        bringForward(m_inspector);
}

/// A tab can be raised only after the layout that makes it.
void Workspace::bringForward(Panel *panel)
{
    panel->show();
    panel->raise();
    QTimer::singleShot(0, panel, &QWidget::raise);
}

void Workspace::showCost()
{
    arrange(Arrangement::Build);
    bringForward(m_cost);
}

void Workspace::showMixing()
{
    arrange(Arrangement::Explain);
    bringForward(m_mixing);
}

void Workspace::stepThrough()
{
    arrange(Arrangement::Step);
    m_bench.timeline.seek(0);
}

bool Workspace::showWalkers()
{
    if (isOnShow(*m_together))
        return false;
    arrange(Arrangement::Explore);
    bringForward(m_together);
    return true;
}

void Workspace::arrange(Arrangement arrangement)
{
    changeOccasion(arrangement, m_occasion.hasLesson);
}

void Workspace::showPermutationTest()
{
    arrange(Arrangement::Explain);
    bringForward(m_permutationTest);
    if (!m_bench.permutationTest.isComplete() && !m_bench.permutationTest.isPending())
        m_bench.runPermutationTest();
}

Occasion Workspace::occasionFor(Arrangement arrangement, bool hasLesson) const
{
    const Project &project = m_bench.document.project();
    const bool explains = arrangement == Arrangement::Explain;
    const auto &[x, y] = project.recipes();
    return {.arrangement = arrangement,
            .hasLesson = hasLesson,
            .isMusic = m_bench.duets.isMusical(),
            .isEstimated = explains && m_bench.permutationTest.isOffered(),
            .isAlignment = explains && !x && isAlignment(project),
            .hasSliders = arrangement != Arrangement::Step && (x || y || !project.parameters.empty()),
            .isOfFamilies = arrangement == Arrangement::Explore && x && y,
            .isOneChain = explains && isOneChain(project),
            .hasHorizon = arrangement != Arrangement::Build && descriptionOf(project.solver.objective.kind).hasHorizon};
}

void Workspace::changeOccasion(Arrangement arrangement, bool hasLesson)
{
    const bool explains = arrangement == Arrangement::Explain;
    const Occasion occasion = occasionFor(arrangement, hasLesson);
    if (!m_beforeEnlarging.isEmpty())
        toggleEnlarged(nullptr);
    if (occasion == m_occasion)
        return;
    savedLayouts();
    // What was clicked in Build was clicked to be edited.
    if (m_occasion.arrangement == Arrangement::Build && arrangement == Arrangement::Explore)
        m_bench.selection.clear();
    if (explains != (std::exchange(m_occasion, occasion).arrangement == Arrangement::Explain)) {
        m_coupling->preferPaid(explains);
        m_gain->preferMeeting(explains);
    }
    for (const Side side : Sides)
        chain(side).setShowsPartners(arrangement != Arrangement::Build);
    m_gain->offerStepping(arrangement == Arrangement::Explore);
    layOutPanels();
    emit arranged(occasion.arrangement);
}

void Workspace::toggleEnlarged(Panel *panel)
{
    if (!m_beforeEnlarging.isEmpty()) {
        restoreState(std::exchange(m_beforeEnlarging, {}));
        shareOutSpace();
        return;
    }
    m_beforeEnlarging = saveState();
    for (Panel *other : panels())
        other->setVisible(other == panel || (other->isFloating() && other->isVisible()));
}

void Workspace::resetLayout()
{
    m_layouts.remove(m_occasion.key());
    layOutPanels();
}

void Workspace::layOutPanels()
{
    const bool hasPinned = m_comparison->hasPinned();
    m_beforeEnlarging.clear();
    m_shares.clear();
    for (Panel *panel : panels()) {
        panel->setFloating(false);
        removeDockWidget(panel);
    }
    const QList<PanelColumn> columns = columnsFor(m_occasion);
    double wholeWidth = 0;
    for (const PanelColumn &column : columns) {
        addDockWidget(Qt::LeftDockWidgetArea, panelNamed(column.places.front().panel), Qt::Horizontal);
        wholeWidth += column.width;
    }
    QList<Panel *> fronts;
    for (const PanelColumn &column : columns) {
        double wholeHeight = 0;
        for (const PanelColumn::Place &place : column.places) {
            Panel *const front = panelNamed(place.panel);
            if (wholeHeight > 0)
                splitDockWidget(fronts.back(), front, Qt::Vertical);
            fronts << front;
            wholeHeight += place.height;
        }
        for (const PanelColumn::Place &place : column.places)
            m_shares[place.panel] = QSizeF(column.width / wholeWidth, place.height / wholeHeight);
    }
    Panel *const host = panelNamed(std::ranges::max(columns, {}, &PanelColumn::width).places.front().panel);
    for (Panel *panel : panels()) {
        const bool isPlaced = m_shares.contains(panel->objectName());
        if (!isPlaced)
            tabifyDockWidget(host, panel);
        panel->setVisible(isPlaced);
    }
    if (const QVariantMap saved = m_layouts.value(m_occasion.key()).toMap();
        restoreState(saved["docks"].toByteArray())) {
        m_shares = saved["shares"].toMap();
        fronts.clear();
    }
    m_comparison->setVisible(hasPinned);
    shareOutSpace();
    QTimer::singleShot(0, this, [this, fronts] { // tabs exist only after the next layout
        for (Panel *front : fronts)
            front->raise();
        shareOutSpace();
    });
}

QVariantMap Workspace::savedLayouts()
{
    if (isVisible())
        m_layouts[m_occasion.key()] =
            QVariantMap{{"docks", m_beforeEnlarging.isEmpty() ? saveState() : m_beforeEnlarging}, {"shares", m_shares}};
    return m_layouts;
}

void Workspace::restoreLayouts(const QVariantMap &saved)
{
    m_layouts = saved;
    layOutPanels();
}

bool Workspace::event(QEvent *event)
{
    const bool handled = QMainWindow::event(event);
    if (event->type() == QEvent::Resize)
        shareOutSpace();
    else if (event->type() == QEvent::MouseButtonRelease) // a divider has been dragged
        QTimer::singleShot(0, this, &Workspace::noteShares);
    return handled;
}

void Workspace::noteShares()
{
    if (!m_beforeEnlarging.isEmpty() || !isVisible())
        return;
    for (const Panel *panel : panels()) {
        const QSizeF share(static_cast<double>(panel->width()) / width(),
                           static_cast<double>(panel->height()) / height());
        const QSizeF change = share - m_shares.value(panel->objectName()).toSizeF();
        constexpr double Rounding = 0.015; // dividers and rounding, whose error must not accumulate
        if (!panel->isFloating() && !rect().intersects(panel->geometry())) // behind another tab, with a stale size
            m_shares.remove(panel->objectName());
        else if (panel->isVisible() && !panel->isFloating()
                 && std::max(std::abs(change.width()), std::abs(change.height())) > Rounding)
            m_shares[panel->objectName()] = share;
    }
}

void Workspace::shareOutSpace()
{
    QList<QDockWidget *> docked;
    QList<int> widths;
    QList<int> heights;
    for (Panel *panel : panels()) {
        const QSizeF share = m_shares.value(panel->objectName()).toSizeF();
        if (panel->isHidden() || panel->isFloating() || share.isEmpty() || !m_beforeEnlarging.isEmpty())
            continue;
        docked << panel;
        widths << std::max(qRound(share.width() * width()), 1);
        heights << std::max(qRound(share.height() * height()), 1);
    }
    resizeDocks(docked, widths, Qt::Horizontal);
    resizeDocks(docked, heights, Qt::Vertical);
}

} // namespace lockstep
