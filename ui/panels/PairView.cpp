#include "ui/panels/PairView.h"

#include "ui/plots/Heatmap.h"
#include "ui/plots/PlanView.h"
#include "ui/session/OwnPlans.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QGridLayout>
#include <QSlider>

namespace lockstep {
namespace {

constexpr int Notches = 100;

} // namespace

PairView::PairView(Workbench &bench)
    : m_bench(bench), m_plan(described(new PlanView, tr("Plan"),
                                       tr("The probability of each next pair. The bars are each chain's own moves."))),
      m_values(described(new Heatmap(Heatmap::Size::Compact), tr("What decides the plan"),
                         tr("The best plan seeks the low cells and shuns the high"))),
      m_captions{new TextLabel, new TextLabel}, m_cellName(new TextLabel),
      m_slider(described(new QSlider(Qt::Horizontal), tr("Mass of the chosen cell"),
                         tr("From the least to the most that the chains allow. Ctrl+Space chooses the next cell.")))
{
    m_slider->setRange(0, Notches);
    m_slider->setSingleStep(5);
    m_slider->setFocusPolicy(Qt::TabFocus);
    auto *grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(1);
    grid->addWidget(m_captions[0], 0, 0);
    grid->addWidget(m_captions[1], 0, 1);
    grid->addWidget(m_plan, 1, 0);
    grid->addWidget(m_values, 1, 1);
    auto *sliding = new QHBoxLayout;
    sliding->addWidget(m_slider, 1);
    sliding->addWidget(m_cellName);
    m_cellName->setSnug();
    grid->addLayout(sliding, 2, 0, 1, 2);
    grid->setRowStretch(1, 1);
    setShowsValues(true);

    const auto hover = [this](CellIndex cell) {
        const int n = m_pair < 0 ? 1 : m_bench.timeline.problem()->y().size();
        m_bench.selection.hover(cell.row < 0 || m_pair < 0 ? Focus()
                                                           : Focus{{m_pair / n, m_story.xTargets[cell.row]},
                                                                   {m_pair % n, m_story.yTargets[cell.column]}});
    };
    const auto release = [this] {
        m_grabbed.reset();
        m_bench.document.endGesture();
    };
    connect(m_plan, &PlanView::hovered, this, hover);
    connect(m_values, &Heatmap::hovered, this, hover);
    connect(m_plan, &PlanView::chosen, this, &PairView::choose);
    connect(m_plan, &PlanView::dragged, this,
            [this](double share) { m_slider->setValue(m_notchAtGrab + qRound(share * Notches)); });
    connect(m_plan, &PlanView::released, this, release);
    connect(m_slider, &QSlider::sliderPressed, this, [this] { choose(m_cell); });
    connect(m_slider, &QSlider::sliderReleased, this, release);
    connect(m_slider, &QSlider::valueChanged, this,
            [this](int notch) { setShare(static_cast<double>(notch) / Notches); });
    auto *nextCell = new QAction(tr("Next Cell"), this);
    nextCell->setShortcut(Qt::CTRL | Qt::Key_Space);
    addAction(nextCell);
    connect(nextCell, &QAction::triggered, this, [this] {
        const int columns = std::max(m_story.before.values.columns(), 1);
        const int next =
            (m_cell.row * columns + m_cell.column + 1) % std::max(columns * m_story.before.values.rows(), 1);
        m_cell = {next / columns, next % columns};
        showChosenCell();
    });
    connect(&bench.spotlight, &Spotlight::changed, this, &PairView::refresh);
    connect(&bench.timeline, &Timeline::changed, this, &PairView::refresh);
    connect(&bench.selection, &Selection::changed, this, &PairView::showSelection);
}

QList<std::pair<QString, Figure *>> PairView::figures() const
{
    QList<std::pair<QString, Figure *>> shown{{m_captions[0]->text(), m_plan}};
    if (!m_values->isHidden())
        shown.emplace_back(m_captions[1]->text(), m_values);
    return shown;
}

void PairView::setShowsValues(bool showsValues)
{
    m_values->setVisible(showsValues);
    m_captions[1]->setVisible(showsValues);
    static_cast<QGridLayout *>(layout())->setColumnStretch(0, 6);
    static_cast<QGridLayout *>(layout())->setColumnStretch(1, showsValues ? 5 : 0);
}

void PairView::nudge(double share)
{
    m_slider->setValue(m_slider->value() + qRound(share * Notches));
}

void PairView::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    if (std::exchange(m_pair, m_bench.spotlight.pair()) != m_pair)
        m_grabbed.reset();
    m_story = m_pair >= 0 ? PairStory::of(timeline, m_pair) : PairStory();
    const QString name = m_pair >= 0 ? pairName(*timeline.problem(), m_pair) : QString();
    m_captions[0]->setText((timeline.isAtOwn()  ? tr("Your plan for %1: drag a cell")
                                : m_story.after ? tr("New plan of %1; arrows show what moved")
                                                : tr("Plan of %1"))
                               .arg(name));
    m_captions[1]->setText(m_story.deciderCaption);
    m_plan->setPlans(m_story.after.value_or(m_story.before),
                     m_story.after ? std::optional(m_story.before.values) : std::nullopt);
    m_values->setData(m_story.decider);
    showChosenCell();
}

Matrix PairView::wholePlan() const
{
    return planMatrixOf(*m_bench.timeline.problem(), *m_bench.timeline.step()->coupling, m_pair);
}

void PairView::choose(CellIndex cell)
{
    m_cell = cell;
    m_grabbed.reset();
    showChosenCell();
    m_grabbed = wholePlan();
    m_notchAtGrab = m_slider->value();
}

void PairView::setShare(double share)
{
    // The chains may have been edited a moment ago, and the plan on show would then not fit them.
    const Timeline &timeline = m_bench.timeline;
    if (!timeline.isAtOwn() || !timeline.canSolve()
        || timeline.problem()->x() != timeline.project().chain(Side::X).toChain()
        || timeline.problem()->y() != timeline.project().chain(Side::Y).toChain())
        return;
    const Matrix plan = m_grabbed.value_or(wholePlan());
    const int row = m_story.xPlaces[m_cell.row];
    const int column = m_story.yPlaces[m_cell.column];
    const auto [least, most] = massRangeAt(plan, row, column);
    setOwnPlan(m_bench, m_pair, withMassAt(plan, row, column, std::lerp(least, most, share)));
}

void PairView::showChosenCell()
{
    const bool isEditable = m_bench.timeline.isAtOwn() && m_pair >= 0;
    m_plan->setEditable(isEditable);
    m_slider->setVisible(isEditable);
    m_cellName->setVisible(isEditable);
    if (m_cell.row >= m_story.before.values.rows() || m_cell.column >= m_story.before.values.columns())
        m_cell = {0, 0};
    showSelection();
    if (!isEditable)
        return;
    const auto [least, most] = massRangeAt(wholePlan(), m_story.xPlaces[m_cell.row], m_story.yPlaces[m_cell.column]);
    const QString name =
        QString("(%1, %2)").arg(m_story.before.rows.names[m_cell.row], m_story.before.columns.names[m_cell.column]);
    m_slider->setEnabled(most > least);
    m_cellName->setText(
        most > least ? tr("%1: %2 to %3").arg(name, shownNumber(least < 1e-12 ? 0 : least, 3), shownNumber(most, 3))
                     : tr("No choice here"));
    const QSignalBlocker blocker(m_slider);
    if (!m_grabbed && most > least && m_bench.timeline.isCurrent())
        m_slider->setValue(
            qRound(Notches * (m_story.before.values(m_cell.row, m_cell.column) - least) / (most - least)));
}

void PairView::showSelection()
{
    const Focus &shown = m_bench.selection.shown();
    const auto placeOf = [](const std::vector<int> &targets, int state) {
        const auto found = std::ranges::find(targets, state);
        return found == targets.end() ? -1 : static_cast<int>(found - targets.begin());
    };
    const int n = m_pair < 0 ? 1 : m_bench.timeline.problem()->y().size();
    const CellIndex cell{shown.x.state == m_pair / n ? placeOf(m_story.xTargets, shown.x.target) : -1,
                         shown.y.state == m_pair % n ? placeOf(m_story.yTargets, shown.y.target) : -1};
    m_plan->setOutline(m_bench.timeline.isAtOwn() ? m_cell : cell);
    m_values->setOutlines(cell, {});
}

} // namespace lockstep
