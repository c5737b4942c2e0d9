#include "ui/playback/Sampling.h"

namespace lockstep {

Sampling::Sampling(const Document &document, const Timeline &timeline) : m_document(document), m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &Sampling::refresh);
    connect(&document, &Document::changed, this, &Sampling::refresh);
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
    if (m_coupling.lock() == step->coupling && m_settings == m_document.project().sample)
        return;
    m_coupling = step->coupling;
    m_settings = m_document.project().sample;
    m_runner.start([this, step = *step, problem = m_timeline.problem(), objective = m_timeline.options().objective,
                    settings = m_settings](const Job &job) {
        const Solution shown = solutionOf(step, *problem, objective);
        PairedSample pairs = samplePairs(*problem, shown, settings.length, settings.seed, job.stop);
        job.deliver([this,
                     sequences = std::make_shared<Sequences>(Sequences{
                         problem, std::move(pairs), step.gain, shown.sharesOfTime(), settings.seed, objective.kind})] {
            m_sequences = sequences;
            emit changed();
        });
    });
}

} // namespace lockstep
