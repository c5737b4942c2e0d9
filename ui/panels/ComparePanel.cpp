#include "ui/panels/ComparePanel.h"

#include "core/base/Numeric.h"
#include "core/methods/MethodTable.h"
#include "ui/panels/CouplingViews.h"
#include "ui/playback/Narration.h"
#include "ui/plots/Heatmap.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include "ui/style/NumberFormat.h"
#include <QToolButton>

namespace lockstep {
namespace {

enum Slot { Pinned, Current, Difference };

} // namespace

ComparePanel::ComparePanel(Workbench &bench) : Panel(bench, "compare", tr("Compare")), m_figures(new FigureGrid)
{
    setContent(m_figures);
    setExplanation(tr("A pinned law, and the one on show."));
    QToolButton *unpinButton = flatButton(tr("Unpin"), tr("Forget the pinned result"));
    addControl(unpinButton);
    connect(unpinButton, &QToolButton::clicked, this, &ComparePanel::unpin);
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject)
            unpin();
    });
    connect(m_figures, &FigureGrid::hovered, this,
            [this](CellIndex cell) { m_bench.selection.hover(Focus::onPair(cell.row, cell.column)); });
    connect(&bench.selection, &Selection::changed, this, &ComparePanel::showSelection);
    followTimeline();
}

void ComparePanel::pin()
{
    if (!m_bench.timeline.obstacle().isEmpty())
        return;
    m_pinned = resultOnShow();
    refresh();
    updateVeil();
    show();
    QTimer::singleShot(0, this, &QWidget::raise); // its tab exists only after the next layout
}

void ComparePanel::unpin()
{
    m_pinned.reset();
    refresh();
    updateVeil();
    hide();
}

const HeatmapData &ComparePanel::difference() const
{
    return m_figures->map(Difference).data();
}

QString ComparePanel::sentence() const
{
    return m_figures->sentence();
}

ComparePanel::Result ComparePanel::resultOnShow() const
{
    const Timeline &timeline = m_bench.timeline;
    const SolverOptions &options = timeline.options();
    Result result{descriptionOf(options.method).usesEntropicOptions
                      ? tr("ξ = %1").arg(shownNumber(options.entropic.xi, 3))
                      : titleOf(options.method),
                  timeline.step()->gain, lawMap(timeline), !timeline.settles()};
    if (options.objective.isFromStart())
        result.name += ' ' + timeline.words(&ObjectiveWords::choice);
    if (!timeline.isAtAnswer())
        result.name += tr(", iteration %1").arg(timeline.step()->iteration);
    result.law.marks = {};
    result.law.rows.marginal = result.law.columns.marginal = {};
    return result;
}

bool ComparePanel::hasSameStates(const Result &other) const
{
    return m_pinned->law.rows.names == other.law.rows.names && m_pinned->law.columns.names == other.law.columns.names;
}

void ComparePanel::refresh()
{
    if (!m_pinned || !m_bench.timeline.step()) {
        for (const Slot figure : {Pinned, Current, Difference})
            m_figures->setFigure(figure, {}, {});
        return;
    }
    HeatmapData pinned = m_pinned->law;
    Result current = resultOnShow();
    pinned.rows.colour = current.law.rows.colour; // the theme may have changed
    pinned.columns.colour = current.law.columns.colour;
    const int digits = digitsToTellApart(m_pinned->cost, current.cost, 4);
    QString sentence = tr("The cost was %1, and is now %2.")
                           .arg(shownNumber(m_pinned->cost, digits), shownNumber(current.cost, digits));
    HeatmapData difference;
    if (pinned.quantity != current.law.quantity) {
        sentence += tr(" The two count different things, so the laws cannot be subtracted.");
    } else if (hasSameStates(current)) {
        pinned.scale.high = current.law.scale.high = std::max(pinned.scale.high, current.law.scale.high);
        difference = inOrder(differenceMap(pinned, current.law), m_bench.looks);
        if (m_bench.looks.scaling() != Scaling::Linear)
            pinned.scale = current.law.scale = ColourScale::overDecades(current.law.values.values(), pinned.scale.high);
        pinned = inOrder(std::move(pinned), m_bench.looks);
        current.law = inOrder(std::move(current.law), m_bench.looks);
        const double moved = movedMass(difference);
        sentence += moved < 1e-9 ? tr(" The laws are the same.")
            : !current.sumsToOne
            ? tr(" Teal pairs are now visited less, and brown ones more.")
            : tr(" Of all the mass, %1% has moved, from teal to brown.").arg(shownNumber(100 * moved, 3));
    } else {
        sentence += tr(" The states differ, so the laws cannot be subtracted.");
    }
    m_figures->setFigure(Pinned, tr("Pinned: %1").arg(m_pinned->name), std::move(pinned));
    m_figures->setFigure(Current, tr("Now: %1").arg(current.name), std::move(current.law));
    m_figures->setFigure(Difference, difference.values.isEmpty() ? QString() : tr("Now minus pinned"), difference);
    m_figures->setSentence(sentence);
}

QString ComparePanel::subjectOf(const Figure &figure) const
{
    return QString("%1. %2").arg(figure.accessibleName(), sentence());
}

QString ComparePanel::ownObstacle() const
{
    return m_pinned ? QString() : tr("Press Pin to keep a result. Then change the method, the step or the problem.");
}

void ComparePanel::showSelection()
{
    const Focus &shown = m_bench.selection.shown();
    m_figures->setOutline({shown.x.state, shown.y.state});
}

} // namespace lockstep
