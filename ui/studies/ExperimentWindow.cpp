#include "ui/studies/ExperimentWindow.h"

#include "core/base/Errors.h"
#include "ui/document/Document.h"
#include "ui/studies/ExperimentCharts.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QElapsedTimer>
#include <QLineEdit>
#include <QSpinBox>
#include <QSplitter>

namespace lockstep {

ExperimentWindow::ExperimentWindow(Experiment experiment, const Document &document)
    : StudyWindow(titleOf(experiment)), m_experiment(experiment), m_document(document), m_settings(new QLineEdit),
      m_repeats(new QSpinBox), m_seed(new QSpinBox), m_runner([this](const QString &cause) { sayError(cause); })
{
    addSettings();
    auto *plots = new QSplitter;
    const auto charts = chartsOf(experiment, {});
    for (const int k : {0, 1}) {
        m_plots[k] = described(new LinePlot, charts[k].title, charts[k].explanation);
        plots->addWidget(titled(charts[k].title, m_captions[k] = new TextLabel(1, 0.88), m_plots[k]));
    }
    plots->setSizes({5000, 5000});
    setContent(plots);
    m_settings->setFocus();
    resize(size().boundedTo({1200, 600}));

    connect(&m_runner, &JobRunner::busyChanged, this, &ExperimentWindow::refresh);
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        const bool matters = changes.problem() || (changes.solver && m_experiment == Experiment::Sweep);
        if (matters && !m_subject.isEmpty() && !std::exchange(m_isOutOfDate, true))
            say({Message::Kind::Notice,
                 tr("The problem in the main window has changed. These results are of the earlier one.")});
    });
}

void ExperimentWindow::addSettings()
{
    QStringList usual;
    for (const double setting : usualSettings(m_experiment, nullptr))
        usual << QString::number(setting);
    if (m_experiment == Experiment::Sweep)
        m_settings->setPlaceholderText(tr("four decades that suit the cost"));
    else
        m_settings->setText(usual.join(", "));
    m_repeats->setRange(1, ExperimentOptions::MostRepeats);
    m_repeats->setValue(ExperimentOptions().repeats);
    m_seed->setRange(0, std::numeric_limits<int>::max());
    m_seed->setValue(ExperimentOptions().seed);

    const std::array labels{tr("S&tates"), tr("&Lengths"), tr("&Values of ξ")};
    addSetting(labels[static_cast<int>(m_experiment)], m_settings, tr("Numbers between commas"), 1);
    addSetting(tr("Re&peats"), m_repeats, tr("Trials at each setting"));
    addSetting(tr("S&eed"), m_seed, tr("The same seed gives the same problems and samples"));
    connect(m_settings, &QLineEdit::returnPressed, this, &ExperimentWindow::start);
}

void ExperimentWindow::start()
{
    constexpr int MillisecondsBetweenReports = 100;
    const bool needsProblem = m_experiment != Experiment::Simulation;
    const Project &project = m_document.project();
    ExperimentOptions options{{}, m_repeats->value(), m_seed->value(), needsProblem ? project.solver : SolverOptions()};
    try {
        options.settings = parseSettings(m_settings->text().toStdString());
        if (const auto fault = project.fault(); fault && needsProblem)
            throw InputError(
                tr("This experiment runs on the problem in the main window. %1").arg(toQt(*fault)).toStdString());
    } catch (const InputError &error) {
        sayError(error.what());
        return;
    }

    say({});
    m_subject = needsProblem ? m_document.displayName() : QString();
    m_isOutOfDate = false;
    m_runner.start([this, experiment = m_experiment, needsProblem, project, options](const Job &job) {
        const auto problem = needsProblem ? std::make_unique<Problem>(project.toProblem(job.stop)) : nullptr;
        QElapsedTimer sinceReport;
        const auto report = [&](const Trials &soFar) {
            if (sinceReport.isValid() && sinceReport.elapsed() < MillisecondsBetweenReports)
                return;
            sinceReport.start();
            job.deliver([this, soFar] { take(soFar); });
        };
        job.deliver([this, all = runExperiment(experiment, problem.get(), options, job.stop, report)] { take(all); });
    });
    take({});
}

void ExperimentWindow::take(const Trials &trials)
{
    m_trials = trials;
    refresh();
}

void ExperimentWindow::refresh()
{
    auto charts = chartsOf(m_experiment, m_trials);
    for (const int k : {0, 1}) {
        m_captions[k]->setText(charts[k].explanation);
        m_plots[k]->setChart(std::move(charts[k].chart));
    }
    setStanding({.status = summary(),
                 .fractionDone = static_cast<double>(m_trials.rows.size()) / std::max(m_trials.plannedRows, 1),
                 .startLabel = tr("&Run"),
                 .hasResults = !m_trials.rows.empty(),
                 .notices = m_trials.notices});
}

QString ExperimentWindow::summary() const
{
    const std::array purposes{tr("Press Run to time both methods on the paper's random chains."),
                              tr("Press Run to sample both chains of the main window, estimate them, and solve again."),
                              tr("Press Run to solve the main window's problem with each ξ.")};
    if (m_trials.plannedRows == 0)
        return isBusy() ? tr("Running…") : purposes[static_cast<int>(m_experiment)];
    const QString count =
        (isBusy() || m_trials.isComplete() ? tr("Trials: %1 of %2.") : tr("Stopped after %1 of %2 trials."))
            .arg(m_trials.rows.size())
            .arg(m_trials.plannedRows);
    return m_subject.isEmpty() ? count : tr("%1. %2").arg(m_subject, count);
}

QString ExperimentWindow::exportName() const
{
    return toQt(nameOf(m_experiment));
}

void ExperimentWindow::writeResults(StudyFormat format, const TextSink &write) const
{
    writeTrials(m_trials, format, write);
}

} // namespace lockstep
