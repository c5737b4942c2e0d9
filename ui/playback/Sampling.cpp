#include "ui/playback/Sampling.h"
#include "core/coupling/Alignment.h"
#include "core/coupling/IndependentCoupling.h"
#include "core/coupling/SampleLength.h"
#include "ui/style/Wording.h"

namespace lockstep {

namespace {

PairedSample sampleAlone(const Problem &problem, Solution solution, int length, int seed, const std::stop_token &stop)
{
    solution.coupling = std::make_shared<IndependentCoupling>(problem.x().transitions(), problem.y().transitions());
    const Marginals masses = marginalsOf(solution.stationary);
    for (int x = 0; x < solution.stationary.rows(); ++x)
        for (int y = 0; y < solution.stationary.columns(); ++y)
            solution.stationary(x, y) = masses.x[x] * masses.y[y];
    return samplePairs(problem, solution, length, seed, stop);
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

Sampling::Sampling(const Document &document, const Timeline &timeline, JobRunner::OnFailure report)
    : m_document(document), m_timeline(timeline), m_runner([this, report = std::move(report)](const QString &cause) {
          m_sequences = nullptr; // the last one would pass for this step's
          emit changed();
          report(cause);
      })
{
    connect(&timeline, &Timeline::changed, this, &Sampling::refresh);
    connect(&document, &Document::changed, this, &Sampling::refresh);
}

void Sampling::setWithAlone(bool withAlone)
{
    m_isWithAlone = withAlone;
    m_coupling.reset();
    refresh();
}

void Sampling::refresh()
{
    const Step *const step = m_timeline.step();
    if (!step || !step->coupling) {
        m_runner.cancel();
        m_coupling.reset();
        if (std::exchange(m_sequences, nullptr))
            emit changed();
        return;
    }
    const bool hasSameSettings = m_settings == m_document.project().sample;
    if (m_coupling.lock() == step->coupling && hasSameSettings)
        return;
    m_coupling = step->coupling;
    SampleSettings settings = m_settings = m_document.project().sample;
    if (settings.length == 0 && m_sequences && m_sequences->isLengthSuited
        && m_sequences->problem == m_timeline.problem())
        settings.length = m_sequences->pairs.length(); // it holds still while stepping

    m_runner.start([this, step = *step, problem = m_timeline.problem(), objective = m_timeline.options().objective,
                    settings, isSuited = m_settings.length == 0, withAlone = m_isWithAlone](const Job &job) {
        const Solution shown = solutionOf(step, *problem, objective);
        const int length = settings.length > 0
            ? settings.length
            : suitableSampleLength(*problem, objective, shown.law(), {nullptr, job.stop});
        const auto sequences = std::make_shared<Sequences>(
            Sequences{problem, samplePairs(*problem, shown, length, settings.seed, job.stop), step.gain,
                      shown.sharesOfTime(), settings.seed, objective.kind, isSuited});
        if (withAlone)
            sequences->alone = sampleAlone(*problem, shown, length, settings.seed, job.stop);
        job.deliver([this, sequences] {
            m_sequences = sequences;
            emit changed();
        });
    });
}

} // namespace lockstep
