#pragma once

#include "core/io/content/AmbiguousInput.h"
#include "core/io/read/ChainReader.h"
#include "ui/jobs/JobRunner.h"

namespace lockstep {

/// Reads a source and fits a hidden Markov model to it off the GUI thread, telling of the likelihoods as they come.
class Fitting : public QObject {
    Q_OBJECT

public:
    Fitting();

    void start(const Source &source, const ReadOptions &reading, const FitOptions &options);
    /// The best model so far becomes the result.
    void stop() { m_runner.stop(); }
    bool isBusy() const { return m_runner.isBusy(); }

    const std::vector<FitRun> &runs() const { return m_runs; }
    const std::optional<Fit> &result() const { return m_result; }
    const QString &failure() const { return m_failure; }

signals:
    void changed();
    void doubted(const lockstep::AmbiguousInput &doubt);

private:
    void fit(const Job &job, const SequenceReading &reading, const FitOptions &options);

    std::vector<FitRun> m_runs;
    std::optional<Fit> m_result;
    QString m_failure;
    JobRunner m_runner;
};

} // namespace lockstep
