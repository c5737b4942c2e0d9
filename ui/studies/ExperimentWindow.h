#pragma once

#include "core/study/Experiments.h"
#include "ui/jobs/JobRunner.h"
#include "ui/studies/StudyWindow.h"

class QLineEdit;
class QSpinBox;

namespace lockstep {

class Document;
class LinePlot;

/// One experiment, plotted while it runs. Those that need a problem take the document's as they begin.
class ExperimentWindow : public StudyWindow {
    Q_OBJECT

public:
    ExperimentWindow(Experiment experiment, const Document &document);

    void start() override;
    const Trials &trials() const { return m_trials; }
    bool isBusy() const override { return m_runner.isBusy(); }

protected:
    void stop() override { m_runner.stop(); }
    void refresh() override;
    QString exportName() const override;
    void writeResults(StudyFormat format, const TextSink &write) const override;

private:
    void addSettings();
    void take(const Trials &trials);
    QString summary() const;

    Experiment m_experiment;
    const Document &m_document;
    QLineEdit *m_settings;
    QSpinBox *m_repeats;
    QSpinBox *m_seed;
    std::array<LinePlot *, 2> m_plots{};
    std::array<TextLabel *, 2> m_captions{};
    Trials m_trials;
    QString m_subject;
    bool m_isOutOfDate = false;
    JobRunner m_runner;
};

} // namespace lockstep
