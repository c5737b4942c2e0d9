#include "ui/panels/PairView.h"

#include "ui/figures/FocusRing.h"
#include "ui/panels/LazyRefresh.h"
#include "ui/plots/CutPlanView.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/PlanView.h"
#include "ui/plots/SumView.h"
#include "ui/session/OwnPlans.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QGridLayout>
#include <QKeyEvent>

namespace lockstep {

PairView::PairView(Workbench &bench)
    : m_bench(bench), m_lazy(new LazyRefresh(this, [this] { rebuild(); })),
      m_cut(described(new CutPlanView, tr("Plan"),
                      tr("One random number picks a piece, which gives a move of X and one of Y. In your turn, drag a "
                         "handle; or come here with Tab, choose a piece with ← and →, and change it with ↑ and ↓."))),
      m_sum(described(new SumView, tr("Sum"), tr("The area of each piece, and what follows from their total"))),
      m_table(described(
          new PlanView, tr("Plan as a table"),
          tr("The probability of each next pair. The bars are each chain's own moves. In your turn, drag "
             "a cell up or down; or come here with Tab, choose one with ← and →, and change it with ↑ and ↓."))),
      m_values(described(new Heatmap(Heatmap::Size::Compact), tr("What decides the plan"),
                         tr("The best plan seeks the low cells and shuns the high"))),
      m_captions{new TextLabel, new TextLabel}
{
    auto *grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(1);
    grid->setHorizontalSpacing(2 * theme::Gap);
    grid->addWidget(m_captions[0], 0, 0);
    grid->addWidget(m_captions[1], 0, 1);
    grid->addWidget(m_cut, 1, 0);
    grid->addWidget(m_table, 1, 0);
    grid->addWidget(m_sum, 1, 1);
    grid->addWidget(m_values, 1, 1);
    grid->setRowStretch(1, 1);
    m_sum->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    showParts();
    connectFigures();

    auto *nextCell = new QAction(tr("Next Piece"), this);
    nextCell->setShortcut(Qt::CTRL | Qt::Key_Space);
    addAction(nextCell);
    connect(nextCell, &QAction::triggered, this, [this] { chooseNext(1); });
    connect(&bench.spotlight, &Spotlight::changed, this, &PairView::refresh);
    connect(&bench.timeline, &Timeline::changed, this, &PairView::refresh);
    connect(&bench.selection, &Selection::changed, this, &PairView::showSelection);
}

void PairView::connectFigures()
{
    const auto hover = [this](CellIndex cell) {
        const bool isMove = cell.row >= 0 && m_pair >= 0 && m_bench.timeline.problem();
        const int n = isMove ? m_bench.timeline.problem()->y().size() : 1;
        m_bench.selection.hover(
            isMove ? Focus{{m_pair / n, m_story.xTargets[cell.row]}, {m_pair % n, m_story.yTargets[cell.column]}}
                   : Focus());
    };
    const auto grab = [this](CellIndex cell) {
        m_bench.document.endGesture();
        m_cell = cell;
        m_grabbed = planToEdit();
        showSelection();
    };
    const auto release = [this] {
        m_grabbed.reset();
        m_bench.document.endGesture();
    };
    connect(m_cut, &CutPlanView::hovered, this, hover);
    connect(m_sum, &SumView::hovered, this, hover);
    connect(m_table, &PlanView::hovered, this, hover);
    connect(m_values, &Heatmap::hovered, this, hover);
    connect(m_cut, &CutPlanView::chosen, this, grab);
    connect(m_table, &PlanView::chosen, this, grab);
    connect(m_cut, &CutPlanView::released, this, release);
    connect(m_table, &PlanView::released, this, release);
    connect(m_cut, &CutPlanView::boundaryDragged, this, [this](Boundary boundary, double shift) {
        if (m_grabbed && planToEdit())
            setOwnPlan(m_bench, m_pair, withBoundaryMoved(*m_grabbed, boundary, shift));
    });
    connect(m_table, &PlanView::dragged, this, [this](double share) {
        if (m_grabbed && planToEdit())
            moveMass(*m_grabbed, share);
    });
    m_cut->installEventFilter(this);
    m_table->installEventFilter(this);
}

const PairStory &PairView::story() const
{
    m_lazy->flush();
    return m_story;
}

QList<std::pair<QString, Figure *>> PairView::figures() const
{
    const bool isCut = story().cut.has_value();
    QList<std::pair<QString, Figure *>> shown{{m_captions[0]->text(), isCut ? static_cast<Figure *>(m_cut) : m_table}};
    if (!m_values->isHidden())
        shown.emplace_back(m_captions[1]->text(), m_values);
    if (!m_sum->isHidden())
        shown.emplace_back(tr("The sum"), m_sum);
    return shown;
}

void PairView::setSetting(Setting setting)
{
    m_setting = setting;
    showParts();
}

void PairView::drawNumber()
{
    constexpr int Hundredths = 100; // so that the number on show is the one that picks
    m_lazy->flush();
    m_cut->drop(m_random.bounded(Hundredths) / static_cast<double>(Hundredths));
}

void PairView::refresh()
{
    m_lazy->request();
}

void PairView::rebuild()
{
    const Timeline &timeline = m_bench.timeline;
    const bool isOtherPair = std::exchange(m_pair, m_bench.spotlight.pair()) != m_pair;
    const PairStory old = std::exchange(m_story, m_pair >= 0 ? PairStory::of(timeline, m_pair) : PairStory());
    if (isOtherPair || old.xTargets != m_story.xTargets || old.yTargets != m_story.yTargets) {
        m_grabbed.reset();
        m_cell = {0, 0};
    }
    const QString name = m_pair >= 0 ? pairName(*timeline.problem(), m_pair) : QString();
    m_captions[0]->setText((timeline.isAtOwn()  ? tr("Your plan for %1")
                                : m_story.after ? tr("How the plan of %1 changes")
                                                : tr("The plan of %1"))
                               .arg(name));
    m_captions[1]->setText(m_story.deciderCaption);
    const bool isTable = !m_story.cut;
    m_cut->setPlan(m_story.cut.value_or(CutPlan()));
    m_sum->setSum(m_story.cut.value_or(CutPlan()), m_story.sum);
    m_table->setPlans(isTable ? m_story.after.value_or(m_story.before) : HeatmapData(),
                      isTable && m_story.after ? std::optional(m_story.before.values) : std::nullopt);
    m_table->setEditable(isEditable());
    if (isTable || !old.cut)
        m_values->setData(isTable ? m_story.decider : HeatmapData());
    showParts();
    showSelection();
}

/// The sum gives way where the plan needs the room, as it does while it is edited.
void PairView::showParts()
{
    const bool isTable = !m_story.cut && m_pair >= 0;
    const bool hasValues = isTable && m_setting != Setting::BesideMap;
    m_sum->setFont(m_setting == Setting::BesideMap ? theme::font(theme::Type::Caption, font()) : font());
    const QSize needed = m_sum->sizeHint();
    const bool hasSum =
        !m_story.sum.empty() && !isEditable() && width() >= 1.8 * needed.width() && height() >= needed.height();
    m_cut->setVisible(!isTable);
    m_sum->setVisible(hasSum);
    m_table->setVisible(isTable);
    m_captions[0]->setVisible(isTable || m_setting != Setting::Panel);
    m_values->setVisible(hasValues);
    m_captions[1]->setVisible(hasValues);
    auto *const grid = static_cast<QGridLayout *>(layout());
    grid->setColumnStretch(0, 6);
    grid->setColumnStretch(1, hasValues ? 5 : 0);
    grid->setColumnMinimumWidth(1, hasSum ? needed.width() : 0);
}

void PairView::resizeEvent(QResizeEvent * /*event*/)
{
    showParts();
}

void PairView::showSelection()
{
    const Focus &shown = m_bench.selection.shown();
    const auto placeOf = [](const std::vector<int> &targets, int state) {
        const auto found = std::ranges::find(targets, state);
        return found == targets.end() ? -1 : static_cast<int>(found - targets.begin());
    };
    const int n = m_bench.timeline.problem() ? m_bench.timeline.problem()->y().size() : 1;
    const CellIndex cell{shown.x.state == m_pair / n ? placeOf(m_story.xTargets, shown.x.target) : -1,
                         shown.y.state == m_pair % n ? placeOf(m_story.yTargets, shown.y.target) : -1};
    if (!m_story.cut) {
        m_table->setOutline(isEditable() ? m_cell : cell);
        m_values->setOutlines(cell, {});
        return;
    }
    const CellIndex piece = cell.row >= 0 && cell.column >= 0 ? cell : CellIndex();
    m_cut->setChosen(isEditable() ? m_cell : CellIndex());
    m_cut->setLit(piece);
    m_sum->setLit(piece);
}

/// The document's own plan comes first, since the timeline may be an edit behind.
std::optional<Matrix> PairView::planToEdit() const
{
    const Timeline &timeline = m_bench.timeline;
    const Project &project = timeline.project();
    if (!isEditable() || !timeline.canSolve() || !project.own
        || timeline.problem()->x() != project.chain(Side::X).toChain()
        || timeline.problem()->y() != project.chain(Side::Y).toChain())
        return std::nullopt;
    const int n = timeline.problem()->y().size();
    const auto own = project.own->plans.find({m_pair / n, m_pair % n});
    return own != project.own->plans.end() ? own->second
                                           : planMatrixOf(*timeline.problem(), *timeline.step()->coupling, m_pair);
}

void PairView::chooseNext(int direction)
{
    if (!isEditable())
        return;
    const int columns = m_story.before.values.columns();
    const int count = columns * m_story.before.values.rows();
    const int next = (m_cell.row * columns + m_cell.column + direction + count) % count;
    m_cell = {next / columns, next % columns};
    m_bench.document.endGesture();
    showSelection();
}

void PairView::moveMass(const Matrix &plan, double share)
{
    const int row = m_story.xPlaces[m_cell.row];
    const int column = m_story.yPlaces[m_cell.column];
    const auto [least, most] = massRangeAt(plan, row, column);
    if (most > least)
        setOwnPlan(m_bench, m_pair, withMassAt(plan, row, column, plan(row, column) + share * (most - least)));
}

void PairView::nudge(double share)
{
    m_lazy->flush();
    if (const std::optional<Matrix> plan = planToEdit())
        moveMass(*plan, share);
}

/// While a plan can be edited and has a focus that came by Tab, it borrows the arrow keys.
bool PairView::eventFilter(QObject * /*watched*/, QEvent *event)
{
    constexpr double ShareOfAKey = 0.05;
    if ((event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride) || !isEditable())
        return false;
    const QKeyCombination keys = static_cast<QKeyEvent *>(event)->keyCombination();
    const int across = keys.key() == Qt::Key_Right ? 1 : keys.key() == Qt::Key_Left ? -1 : 0;
    const int up = keys.key() == Qt::Key_Up ? 1 : keys.key() == Qt::Key_Down ? -1 : 0;
    if ((across == 0 && up == 0) || !cameByTab(*this))
        return false;
    event->accept();
    if (event->type() == QEvent::KeyPress && across != 0)
        chooseNext(across);
    else if (event->type() == QEvent::KeyPress)
        nudge(up * (keys.keyboardModifiers().testFlag(Qt::ShiftModifier) ? 1 : ShareOfAKey));
    return true;
}

} // namespace lockstep
