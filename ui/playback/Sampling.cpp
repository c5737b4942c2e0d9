#include "ui/playback/Sampling.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/coupling/Alignment.h"
#include "core/coupling/IndependentCoupling.h"
#include "core/coupling/SampleLength.h"
#include "core/horizon/HorizonCoupling.h"
#include "ui/style/Wording.h"

namespace lockstep {

namespace {

/// It starts where the coupled run does. From another pair, periodic chains could be out of step for ever.
PairedSample sampleIndependent(const Problem &problem, Solution solution, int length, int seed,
                               const std::stop_token &stop)
{
    if (const auto *const swept = dynamic_cast<const HorizonCoupling *>(solution.coupling.get()))
        solution.coupling = std::make_shared<HorizonCoupling>(swept->independent());
    else
        solution.coupling = std::make_shared<IndependentCoupling>(problem.x().transitions(), problem.y().transitions());
    return samplePairs(problem, solution, length, seed, stop);
}

RivalRun runRival(RivalRun rival, const Problem &problem, const Recipes &recipes, Solution solution,
                  const Sequences &beside, const std::stop_token &stop)
{
    if (!rival.coupling) {
        rival.coupling = OwnCoupling{rival.rival}.couplingFor(problem, beside.objective, recipes, stop);
        Solver solver(beside.problem, {.objective = solution.objective, .initialCoupling = rival.coupling});
        const std::optional<Step> evaluated = solver.advance({stop});
        if (!evaluated)
            throw Cancelled();
        rival.evaluation = evaluated->evaluation;
    }
    const bool isWorst = solution.objective.isFromStart() && solution.objective.startCoupling == StartCoupling::Worst;
    rival.cost =
        isWorst ? rival.evaluation->gain[indexOfLargest(solution.start.values())] : rival.evaluation->bestGain();
    solution.coupling = rival.coupling;
    rival.run = samplePairs(problem, solution, beside.pairs.length(), beside.seed, stop);
    return rival;
}

} // namespace

QString describeStep(const Sequences &sequences, int step)
{
    const Problem &problem = *sequences.problem;
    const PairedSample &pairs = sequences.pairs;
    return Sampling::tr("Step %1: %2 costs %3")
        .arg(QString::number(step), pairName(problem, pairs.x[step] * problem.y().size() + pairs.y[step]),
             shownNumber(pairs.cost[step], 6));
}

QString whyNoRun(const Timeline &timeline)
{
    return timeline.step()->coupling ? QString() : Sampling::tr("This method gives no way to run the chains together.");
}

Sampling::Sampling(const Document &document, const Timeline &timeline, JobRunner::OnFailure report)
    : Derived(std::move(report)), m_document(document), m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &Sampling::refresh);
    connect(&document, &Document::changed, this, &Sampling::refresh);
}

const RivalRun *Sampling::rival() const
{
    const std::shared_ptr<const Sequences> &sample = value();
    return sample && sample->rival && sample->problem == m_timeline.problem() ? &*sample->rival : nullptr;
}

void Sampling::refresh()
{
    const Step *const step = m_timeline.step();
    if (!step || !step->coupling) {
        clear();
        return;
    }
    SampleSettings settings = m_document.project().sample;
    if (std::exchange(m_settings, settings) == settings && isFor(step->coupling))
        return;
    const bool isAutomatic = settings.length == 0;
    if (isAutomatic && value() && value()->isLengthAutomatic && value()->problem == m_timeline.problem())
        settings.length = value()->pairs.length(); // so that the length does not change while stepping

    // The step may be of the problem before an edit, which the project's recipes do not describe.
    const Project &project = m_document.project();
    std::optional<RivalRun> rival;
    if (const Rival chosen = m_timeline.isCurrent() ? rivalOf(project) : Rival::Independent;
        chosen != Rival::Independent) {
        const bool isKnown =
            value() && value()->problem == m_timeline.problem() && value()->rival && value()->rival->rival == chosen;
        rival = isKnown ? value()->rival : RivalRun{chosen, titleOf(chosen, project)};
    }
    compute(step->coupling,
            [step = *step, problem = m_timeline.problem(), objective = m_timeline.options().objective, settings,
             isAutomatic, rival, recipes = project.recipes()](const Job &job) {
                const Solution shown = solutionOf(step, *problem, objective);
                const int length = settings.length > 0
                    ? settings.length
                    : suitableSampleLength(*problem, objective, shown.law(), {nullptr, job.stop});
                Sequences sequences{problem,       samplePairs(*problem, shown, length, settings.seed, job.stop),
                                    step.gain,     shown.sharesOfTime(),
                                    settings.seed, objective.kind,
                                    isAutomatic};
                sequences.shared = SharedStates::of(*problem);
                sequences.independent = sampleIndependent(*problem, shown, length, settings.seed, job.stop);
                if (rival)
                    sequences.rival = runRival(*rival, *problem, recipes, shown, sequences, job.stop);
                return sequences;
            });
}

} // namespace lockstep
