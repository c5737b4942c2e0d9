#include "ui/playback/ProofFinder.h"

#include "ui/playback/Captions.h"
#include "ui/playback/Timeline.h"

namespace lockstep {
namespace {

/// The evaluations that are still in memory, or the few nearest to the step on show.
std::vector<Step> evaluationsRound(const Timeline &timeline)
{
    constexpr std::size_t Most = 6;
    std::vector<Step> steps;
    for (const Step &step : timeline.history().steps())
        if (step.phase == Phase::Evaluate && step.coupling && step.evaluation)
            steps.push_back(step);
    std::ranges::stable_sort(steps, {},
                             [&](const Step &step) { return std::abs(step.iteration - timeline.step()->iteration); });
    steps.resize(std::min(steps.size(), Most));
    std::ranges::sort(steps, {}, &Step::iteration);
    return steps;
}

} // namespace

void ProofFinder::find(bool withEveryIteration)
{
    constexpr double MostMoves = 1e8; // a few seconds
    constexpr int MostPairs = 250'000;
    const Step *const step = m_timeline.step();
    const std::shared_ptr<const Problem> &problem = m_timeline.problem();
    m_isTooLarge = step && step->coupling
        && (problem->pairCount() > MostPairs
            || static_cast<double>(problem->x().transitions().values.size())
                    * static_cast<double>(problem->y().transitions().values.size())
                > MostMoves);
    if (!m_timeline.hasPlans() || m_timeline.paysOnce() || m_isTooLarge) {
        reset();
        return;
    }
    const std::vector<Step> others = withEveryIteration ? evaluationsRound(m_timeline) : std::vector<Step>();
    if (std::exchange(m_otherCount, others.size()) == others.size() && isFor(step->evaluation))
        return;
    replace(step->evaluation, canShowProof(m_timeline),
            [problem, objective = m_timeline.options().objective, shown = *step, others,
             firstCost = m_timeline.history().steps().front().gain](const Job &job) {
                const Execution execution(nullptr, job.stop);
                ProofPictures proof{problem, objective.isFromStart(), firstCost < Infinity ? firstCost : 0,
                                    proofBarsOf(*problem, objective, shown, execution)};
                for (const Step &other : others)
                    proof.iterations.push_back(other.evaluation == shown.evaluation
                                                   ? proof.bars
                                                   : proofBarsOf(*problem, objective, other, execution));
                if (others.empty() && !proof.bars.pairs.empty()) {
                    proof.iterations = {proof.bars};
                    proof.runs = proofRunsOf(*problem, objective, shown, execution);
                }
                std::erase_if(proof.iterations, [](const ProofBars &bars) { return bars.pairs.empty(); });
                return proof;
            });
}

QString ProofFinder::obstacle() const
{
    if (m_isTooLarge)
        return tr("A bar for every pair would take too long to work out. The solver has made the same check, and the "
                  "trajectory shows its bound.");
    if (!failure().isEmpty())
        return tr("The proof could not be drawn. %1").arg(failure());
    if (value())
        return value()->bars.obstacle;
    return isBusy() ? tr("Working out a bar for each pair…") : QString();
}

} // namespace lockstep
