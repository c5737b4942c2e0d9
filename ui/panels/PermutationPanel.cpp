#include "ui/panels/PermutationPanel.h"

#include "ui/panels/ExplainingViews.h"
#include "ui/playback/Explanations.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QToolButton>
#include <QVBoxLayout>

namespace lockstep {

PermutationPanel::PermutationPanel(Workbench &bench)
    : Panel(bench, "chance", tr("Permutation test")), m_sentence(new TextLabel(3)),
      m_histogram(described(new Histogram, tr("Costs of the shuffles"), tr("Right-click to export"))),
      m_notices(new TextLabel(3, 0.88)),
      m_run(flatButton(tr("Test"), tr("Begin the shuffles, or stop and keep those so far")))
{
    auto *layout = new QVBoxLayout(new QWidget);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(m_sentence);
    layout->addWidget(m_histogram, 1);
    layout->addWidget(m_notices);
    setContent(layout->parentWidget());
    addControl(m_run);

    connect(m_run, &QToolButton::clicked, this, [&bench] {
        if (bench.permutationTest.isPending())
            bench.permutationTest.stop();
        else
            bench.runPermutationTest();
    });
    connect(&bench.permutationTest, &PermutationRun::changed, this, [this] {
        refresh();
        updateVeil();
    });
    followTimeline();
}

QString PermutationPanel::sentence() const
{
    return m_sentence->text();
}

void PermutationPanel::refresh()
{
    const PermutationRun &run = m_bench.permutationTest;
    const Chance *const chance = run.shuffles();
    m_run->setText(run.isPending() ? tr("Stop") : tr("Test"));
    m_run->setVisible(!run.isComplete() && m_bench.timeline.canSolve());
    const QString times = !chance || run.isComplete()
        ? tr("%1 times").arg(PermutationRun::Settings.repeats)
        : tr("%1 times of %2").arg(chance->nullCosts.size()).arg(PermutationRun::Settings.repeats);
    setExplanation((!chance ? tr("The data are shuffled between X and Y, %1.")
                        : chance->shuffled == Chance::Unit::Moves
                        ? tr("Single moves are shuffled between X and Y, %1.")
                        : tr("Whole sequences are shuffled between X and Y, %1."))
                       .arg(times));
    m_sentence->setText(!chance ? QString()
                                : shufflesSentence(*chance) + ' ' + (run.isComplete() ? verdictOf(*chance) : ""));
    if (chance || !m_histogram->data().values.empty())
        m_histogram->setData(histogramOf(m_bench));
    Notices notices = chance ? chance->notices : Notices();
    std::ranges::stable_sort(notices, std::greater(), &Notice::severity); // there may be no room for the last
    m_notices->setText(joinedSentences(notices));
    m_notices->setColour(std::ranges::count(notices, Notice::Kind::Doubtful, &Notice::kind) > 0 ? theme::caution
                                                                                                : theme::mutedInk);
}

QString PermutationPanel::ownObstacle() const
{
    const PermutationRun &run = m_bench.permutationTest;
    if (!run.failure().isEmpty() || run.shuffles())
        return run.failure();
    if (run.isPending())
        return tr("Shuffling…");
    return tr(
        "Two estimates of one chain differ by chance, so their cost is above 0. Press Test to see how far above.");
}

QString PermutationPanel::subjectOf(const Figure & /*figure*/) const
{
    return sentence();
}

} // namespace lockstep
