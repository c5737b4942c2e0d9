#include "ui/jobs/Fitting.h"

#include "ui/style/Wording.h"

#include <QElapsedTimer>

namespace lockstep {

Fitting::Fitting() : m_runner([this](const QString &cause) { m_failure = cause; })
{
    connect(&m_runner, &JobRunner::busyChanged, this, &Fitting::changed);
}

void Fitting::start(const Source &source, const ReadOptions &reading, const FitOptions &options)
{
    m_runs.clear();
    m_result.reset();
    m_failure.clear();
    m_runner.start([this, source, stoppable = reading, options](const Job &job) mutable {
        stoppable.stop = job.stop;
        try {
            fit(job, readObservations(source, stoppable), options);
        } catch (const AmbiguousInput &doubt) {
            job.deliver([this, doubt] {
                m_failure = toQt(doubt.cause());
                emit doubted(doubt);
            });
        }
    });
    emit changed();
}

void Fitting::fit(const Job &job, const SequenceReading &reading, const FitOptions &options)
{
    constexpr int MillisecondsBetweenReports = 80;
    std::vector<FitRun> runs(static_cast<std::size_t>(options.layers) * options.restarts);
    QElapsedTimer sinceReport;
    sinceReport.start();
    Fit fit = fitHmm(reading.observations, options, job.stop, [&](int layer, int restart, double logLikelihood) {
        FitRun &run = runs[layer * options.restarts + restart];
        run.layer = layer;
        run.logLikelihoods.push_back(logLikelihood);
        if (sinceReport.elapsed() < MillisecondsBetweenReports)
            return;
        sinceReport.start();
        job.deliver([this, runs] {
            m_runs = runs;
            emit changed();
        });
    });
    fit.notices.insert(fit.notices.begin(), reading.notices.begin(), reading.notices.end());
    job.deliver([this, fit = std::move(fit)] {
        m_runs = fit.runs;
        m_result = fit;
    });
}

} // namespace lockstep
