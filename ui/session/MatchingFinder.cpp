#include "ui/session/MatchingFinder.h"

#include "core/chain/Costs.h"
#include "core/study/ObservedCounts.h"
#include "ui/playback/SolveRun.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Wording.h"

namespace lockstep {

MatchingFinder::MatchingFinder(const Timeline &timeline) : Derived(nullptr), m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &MatchingFinder::refresh);
}

void MatchingFinder::setWanted(const QObject *view, bool wanted)
{
    if (m_views.contains(view) == wanted)
        return;
    if (wanted) {
        m_views.insert(view);
        connect(view, &QObject::destroyed, this, &MatchingFinder::forget, Qt::UniqueConnection);
    } else {
        forget(view);
    }
    refresh();
}

QString MatchingFinder::partnerSentence(const Focus &picked) const
{
    const Problem &problem = *m_timeline.problem();
    const auto nameIn = [](const Chain &chain, int state) { return toQt(chain.names().at(state)).simplified(); };
    const bool isInX = picked.x.state >= 0;
    for (const auto &[x, y, mass, lift] : value()->pairs)
        if (isInX ? x == picked.x.state : y == picked.y.state)
            return tr("%1 goes with %2, %3 times as often as under independence.")
                .arg(nameIn(problem.x(), x), nameIn(problem.y(), y), shownNumber(lift, 3));
    return tr("%1 is left without a partner.")
        .arg(isInX ? nameIn(problem.x(), picked.x.state) : nameIn(problem.y(), picked.y.state));
}

QString MatchingFinder::summary(const Focus &picked) const
{
    if (!value() || !m_timeline.problem())
        return failure().isEmpty() ? tr("Each state with at most one partner.") : failure();
    const bool isPicked = !picked.isEmpty() && picked.x.state < m_timeline.problem()->x().size()
        && picked.y.state < m_timeline.problem()->y().size();
    const QString size = isPicked
        ? partnerSentence(picked)
        : tr("Pairs: %1, with %2 of the mass.").arg(value()->pairs.size()).arg(shownShare(value()->mass));
    return value()->rival ? size + ' ' + toQt(value()->rival->text).simplified() : size;
}

void MatchingFinder::refresh()
{
    if (m_views.isEmpty() || !m_timeline.obstacle().isEmpty()) {
        clear();
    } else if (!isFor(m_timeline.step()->evaluation)) {
        replace(m_timeline.step()->evaluation, isTiny(*m_timeline.problem()),
                [problem = m_timeline.problem(), solution = m_timeline.solutionOnShow()](const Job &job) {
                    return matchingOf(*problem, solution, job.stop);
                });
        emit changed();
    }
}

bool isAlignment(const Project &project)
{
    if (!project.costPreset())
        return false;
    const CostDescription &cost = descriptionOf(*project.costPreset());
    return (cost.attributeKinds() || cost.reads == CostDescription::Reads::Degrees
            || cost.reads == CostDescription::Reads::Labels)
        && !areEstimated(project);
}

} // namespace lockstep
