#include "ui/panels/EveryStartPanel.h"

#include "ui/plots/CoalescenceView.h"

#include "ui/widgets/Controls.h"

#include <QToolButton>

namespace lockstep {

EveryStartPanel::EveryStartPanel(Workbench &bench)
    : Panel(bench, "everyStart", tr("Coupling from the past")), m_view(new CoalescenceView)
{
    setContent(m_view);
    QToolButton *again = flatButton(tr("Run Again"), tr("Take the next seed"));
    addControl(again);
    connect(again, &QToolButton::clicked, this, [&bench] {
        bench.document.edit(tr("Run Again"), [](Project &project) {
            project.sample.seed = project.sample.seed % std::numeric_limits<int>::max() + 1;
        });
    });
    connect(&bench.grandCoupling, &GrandCouplingFinder::changed, this, &EveryStartPanel::refresh);
    connect(this, &QDockWidget::visibilityChanged, &bench.grandCoupling, &GrandCouplingFinder::setWanted);
    followTimeline();
}

void EveryStartPanel::refresh()
{
    const std::shared_ptr<const GrandCoupling> &grand = m_bench.grandCoupling.value();

    setExplanation(!grand ? tr("The runs go on until all are in one state.")
                          : tr("Every start runs on the same numbers. Bars: where they merge, in %L1 trials. Green: "
                               "the stationary law.")
                                .arg(grand->trials));
    m_view->present(grand, m_bench.document.chain(Side::X).names());
    updateVeil();
}

QString EveryStartPanel::ownObstacle() const
{
    const GrandCouplingFinder &finder = m_bench.grandCoupling;
    return finder.value() ? QString() : finder.failure().isEmpty() ? tr("Running every start…") : finder.failure();
}

} // namespace lockstep
