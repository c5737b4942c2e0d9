#include "ui/playback/Spotlight.h"

#include "core/study/Reasons.h"

namespace lockstep {
namespace {

/// A pair worth looking at where no plan changes: much visited, and with a choice to make.
int instructivePair(const Problem &problem, const Evaluation &evaluation)
{
    const int n = problem.y().size();
    const std::vector<double> &law = hasVisits(evaluation) ? evaluation.law : evaluation.start;
    const double heaviest = std::max(largestMagnitude(law), 1.0);
    int best = 0;
    double bestMerit = -1;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        const bool hasChoice =
            problem.x().transitions().lengthOf(pair / n) > 1 && problem.y().transitions().lengthOf(pair % n) > 1;
        if (const double merit = law[pair] / heaviest + (hasChoice ? 1 : 0); merit > bestMerit + 1e-9) {
            bestMerit = merit;
            best = pair;
        }
    }
    return best;
}

} // namespace

Spotlight::Spotlight(const Timeline &timeline, Selection &selection, JobRunner::OnFailure report)
    : m_timeline(timeline), m_selection(selection), m_runner(std::move(report))
{
    connect(&timeline, &Timeline::changed, this, &Spotlight::refresh);
    connect(&selection, &Selection::pickChanged, this, &Spotlight::changed);
}

int Spotlight::pair() const
{
    if (!m_timeline.step() || !m_timeline.step()->coupling)
        return -1;
    const Problem &problem = *m_timeline.problem();
    if (const int picked = m_selection.picked().pair(problem.x().size(), problem.y().size()); picked >= 0)
        return picked;
    return m_changed.empty() || m_timeline.isAtOwn() ? m_instructive : m_changed[m_place];
}

void Spotlight::advance(int direction)
{
    if (m_changed.empty())
        return;
    const auto count = static_cast<int>(m_changed.size());
    const auto place = static_cast<int>(std::ranges::find(m_changed, pair()) - m_changed.begin());
    m_place = place == count ? 0 : (place + direction + count) % count;
    const int n = m_timeline.problem()->y().size();
    m_selection.pick(m_timeline.isAtOwn() ? Focus::onPair(m_changed[m_place] / n, m_changed[m_place] % n) : Focus());
    emit changed();
    emit advanced();
}

void Spotlight::refresh()
{
    constexpr int MostPairsAtOnce = 2500;
    const std::shared_ptr<const Problem> &problem = m_timeline.problem();
    const std::vector<Step> &steps = m_timeline.history().steps();
    const Step *improvement = m_timeline.improvement();
    if (!improvement && m_timeline.step() && steps.size() > 1 && steps[1].improved)
        improvement = &steps[1];
    if (m_timeline.step() && std::exchange(m_problem, problem).lock() != problem)
        m_instructive =
            instructivePair(*problem, *(steps.front().evaluation ? steps.front() : *m_timeline.step()).evaluation);
    if (improvement && m_changes.lock() == improvement->changes)
        return;
    m_runner.cancel();
    m_changed.clear();
    m_changes.reset();
    m_place = 0;
    if (!improvement || !improvement->improved)
        return;
    m_changes = improvement->changes;
    if (problem->pairCount() <= MostPairsAtOnce) {
        m_changed = changedPairsOf(*problem, m_timeline.options().objective, *improvement);
        return;
    }
    m_runner.start([this, problem, objective = m_timeline.options().objective, step = *improvement](const Job &job) {
        job.deliver([this, pairs = changedPairsOf(*problem, objective, step, {nullptr, job.stop})] {
            m_changed = pairs;
            emit changed();
        });
    });
}

} // namespace lockstep
