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
    : Derived(std::move(report)), m_timeline(timeline), m_selection(selection)
{
    connect(&timeline, &Timeline::changed, this, &Spotlight::refresh);
    connect(&selection, &Selection::pickChanged, this, &Spotlight::changed);
}

const std::vector<int> &Spotlight::changedPairs() const
{
    static const std::vector<int> none;
    return value() ? *value() : none;
}

int Spotlight::pair() const
{
    if (!m_timeline.hasPlans())
        return -1;
    const Problem &problem = *m_timeline.problem();
    if (const int picked = m_selection.picked().pair(problem.x().size(), problem.y().size()); picked >= 0)
        return picked;
    return changedPairs().empty() || m_timeline.isAtOwn() ? m_instructive : changedPairs()[m_place];
}

void Spotlight::advance(int direction)
{
    const std::vector<int> &pairs = changedPairs();
    if (pairs.empty())
        return;
    const auto count = static_cast<int>(pairs.size());
    const auto place = static_cast<int>(std::ranges::find(pairs, pair()) - pairs.begin());
    m_place = place == count ? 0 : (place + direction + count) % count;
    const int n = m_timeline.problem()->y().size();
    m_selection.pick(m_timeline.isAtOwn() ? Focus::onPair(pairs[m_place] / n, pairs[m_place] % n) : Focus());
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
    if (improvement && isFor(improvement->changes))
        return;
    m_place = 0;
    if (!improvement || !improvement->improved || m_timeline.hasHorizon()) {
        reset();
        return;
    }
    replace(improvement->changes, problem->pairCount() <= MostPairsAtOnce,
            [problem, objective = m_timeline.options().objective, step = *improvement](const Job &job) {
                return changedPairsOf(*problem, objective, step, {nullptr, job.stop});
            });
}

} // namespace lockstep
