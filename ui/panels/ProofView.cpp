#include "ui/panels/ProofView.h"

#include "ui/panels/LazyRefresh.h"
#include "ui/plots/ProofBarsView.h"
#include "ui/plots/ProofRunView.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QLabel>

namespace lockstep {

ProofView::ProofView(Workbench &bench)
    : m_bench(bench), m_finder(bench.timeline), m_lazy(new LazyRefresh(this, [this] { refresh(); })),
      m_bars(
          described(new ProofBarsView, tr("Bars of the proof"),
                    tr("No Markovian coupling costs less than the lowest bar. A click picks a pair, as do ↑ and ↓."))),
      m_run(described(new ProofRunView, tr("A run of the proof"),
                      tr("The bold line is the mean of all runs of the coupled chains. The bound holds on average, so "
                         "a single run may be under it."))),
      m_message(plainLabel())
{
    m_message->setAlignment(Qt::AlignCenter);
    m_message->setForegroundRole(QPalette::PlaceholderText);
    m_message->hide();
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(0, theme::Gap / 2, 0, 0);
    row->setSpacing(2 * theme::Gap);
    row->addWidget(m_bars, 13);
    row->addWidget(m_run, 10);
    row->addWidget(m_message, 1);

    const auto focusOn = [this](int pair) {
        const std::shared_ptr<const Problem> &problem = m_bars->content().problem;
        return pair < 0 || !problem ? Focus() : Focus::onPair(pair / problem->y().size(), pair % problem->y().size());
    };
    const auto hover = [this, focusOn](int pair) { m_bench.selection.hover(focusOn(pair)); };
    const auto pick = [this, focusOn](int pair) { m_bench.selection.pick(focusOn(pair)); };
    connect(m_bars, &ProofBarsView::hovered, this, hover);
    connect(m_run, &ProofRunView::hovered, this, hover);
    connect(m_bars, &ProofBarsView::picked, this, pick);
    connect(m_run, &ProofRunView::picked, this, pick);
    connect(&bench.timeline, &Timeline::changed, m_lazy, &LazyRefresh::request);
    connect(&m_finder, &ProofFinder::changed, this, &ProofView::showPictures);
    connect(&bench.selection, &Selection::changed, this, &ProofView::showSelection);
}

QList<std::pair<QString, Figure *>> ProofView::figures() const
{
    m_lazy->flush();
    QList<std::pair<QString, Figure *>> shown;
    if (!m_bars->isHidden())
        shown.emplace_back(tr("No Markovian coupling costs less than the lowest bar"), m_bars);
    if (!m_run->isHidden())
        shown.emplace_back(tr("Why that is so"), m_run);
    return shown;
}

QString ProofView::message() const
{
    return m_message->text();
}

bool ProofView::isBusy() const
{
    return m_finder.isBusy() || m_bars->isMoving();
}

void ProofView::setShowsEveryIteration(bool showsEvery)
{
    m_showsEveryIteration = showsEvery;
    m_lazy->request();
}

void ProofView::refresh()
{
    m_finder.find(m_showsEveryIteration);
    showPictures();
}

void ProofView::showPictures()
{
    const QString obstacle = m_finder.obstacle();
    const std::shared_ptr<const ProofPictures> proof = obstacle.isEmpty() ? m_finder.value() : nullptr;
    m_message->setText(obstacle);
    if (proof) {
        m_bars->setContent({proof->problem, proof->iterations, proof->bars.iteration, proof->firstCost});
        m_run->setContent({proof->runs, proof->bars.bound, proof->hasStart, proof->bars.cost});
    } else {
        m_bars->setContent({});
        m_run->setContent({});
    }
    showParts();
    showSelection();
}

/// The run goes under the bars in a tall view, and gives way in a small one.
void ProofView::showParts()
{
    const int line = fontMetrics().height();
    const bool isWide = width() >= 34 * line;
    const bool hasBars = m_message->text().isEmpty();
    static_cast<QBoxLayout *>(layout())->setDirection(isWide ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    m_bars->setVisible(hasBars);
    m_run->setVisible(hasBars && !m_run->content().runs.empty() && (isWide || height() >= 18 * line));
    m_message->setVisible(!hasBars);
}

void ProofView::resizeEvent(QResizeEvent * /*event*/)
{
    showParts();
}

void ProofView::showSelection()
{
    const std::shared_ptr<const Problem> &problem = m_bars->content().problem;
    const int pair = problem ? m_bench.selection.shown().pair(problem->x().size(), problem->y().size()) : -1;
    m_bars->setLit(pair);
    m_run->setLit(pair);
}

} // namespace lockstep
