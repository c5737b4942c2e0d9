#include "ui/dialogs/FitDialog.h"

#include "core/io/formats/Midi.h"
#include "ui/dialogs/ReadOptionsForm.h"
#include "ui/plots/LinePlot.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace lockstep {

namespace {

LineChart chartOf(const std::vector<FitRun> &runs, int layerCount)
{
    LineChart chart{.curves = {},
                    .levels = {},
                    .hasLegend = layerCount > 1,
                    .xTitle = FitDialog::tr("iteration"),
                    .yTitle = FitDialog::tr("log-likelihood")};
    int named = -1;
    for (const FitRun &run : runs) {
        if (run.logLikelihoods.empty())
            continue;
        const QString name = run.layer == 0 ? FitDialog::tr("symbols") : FitDialog::tr("%1 up").arg(run.layer);
        Curve &curve = chart.curves.emplace_back(
            Curve{std::exchange(named, run.layer) == run.layer ? QString() : name, theme::series(run.layer), {}, {}});
        for (const double logLikelihood : run.logLikelihoods) {
            curve.x << static_cast<double>(curve.y.size());
            curve.y << logLikelihood;
        }
    }
    return chart;
}

} // namespace

FitDialog::FitDialog(Source source, Side side, QWidget *parent)
    : QDialog(parent), m_source(std::move(source)),
      m_options(isMidi(m_source) ? FitOptions::ofThePaper() : FitOptions()),
      m_reading(new ReadOptionsForm(m_source, {}, ReadOptionsForm::Purpose::Observations)), m_plot(new LinePlot),
      m_outcome(plainLabel()), m_stop(described(new QPushButton(tr("&Stop")), tr("Stop"),
                                                tr("Stop and keep the best model so far, or begin again")))
{
    setWindowTitle(tr("Fit a Hidden Markov Model to %1").arg(QFileInfo(toQt(m_source.name())).fileName()));
    addFitRows();
    describe(m_plot, tr("Log-likelihoods"), tr("Of each start, by iteration"));
    m_outcome->setAlignment(Qt::AlignTop);
    m_outcome->setMinimumHeight(3 * fontMetrics().height());
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);

    m_use =
        described(buttons->button(QDialogButtonBox::Ok), tr("Use the model"), tr("Replace the chain by this model"));
    m_use->setText(tr("&Use as %1").arg(nameOf(side)));
    describeStandardButtons(buttons);
    auto *middle = new QHBoxLayout;
    middle->addWidget(m_reading);
    middle->addWidget(m_plot, 1);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel(tr("Each curve is one random start of Baum-Welch, and the highest wins. Each further "
                                    "layer is fitted to the likeliest states of the one below.")));
    layout->addLayout(middle, 1);
    layout->addWidget(m_outcome);
    auto *bottom = new QHBoxLayout;
    bottom->addWidget(m_stop);
    bottom->addWidget(buttons, 1);
    layout->addLayout(bottom);
    resize(62 * fontMetrics().height(), 32 * fontMetrics().height());

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_stop, &QPushButton::clicked, this, [this] { m_fitting.isBusy() ? m_fitting.stop() : fit(); });
    connect(m_reading, &ReadOptionsForm::changed, this, &FitDialog::fit);
    connect(&m_fitting, &Fitting::doubted, m_reading, &ReadOptionsForm::offerAndChoose);
    connect(&m_fitting, &Fitting::changed, this, &FitDialog::refresh);
    fit();
}

void FitDialog::addFitRows()
{
    QFormLayout *const form = m_reading->form();
    for (const QSpinBox *box :
         {addCountField(form, tr("&Hidden states"), tr("In each layer"), m_options.states, 1, FitOptions::MostStates),
          addCountField(form, tr("&Layers"), tr("The paper has three layers of five states"), m_options.layers, 1,
                        FitOptions::MostLayers),
          addCountField(form, tr("&Random starts"), tr("More starts are likelier to find the best model"),
                        m_options.restarts, 1, 200),
          addCountField(form, tr("&Iteration limit"), tr("For each start"), m_options.maxIterations, 1),
          addCountField(form, tr("S&eed"), tr("The same seed gives the same model"), m_options.seed, 0)})
        connect(box, &QSpinBox::valueChanged, this, &FitDialog::fit);
}

void FitDialog::fit()
{
    m_fitting.start(m_source, m_reading->options(), m_options);
}

void FitDialog::refresh()
{
    m_plot->setChart(chartOf(m_fitting.runs(), m_options.layers));
    m_stop->setText(m_fitting.isBusy() ? tr("&Stop") : tr("&Fit Again"));
    m_use->setEnabled(m_fitting.result().has_value());
    m_use->setDefault(true);
    setPlainText(m_outcome, outcome(), !m_fitting.failure().isEmpty());
}

QString FitDialog::outcome() const
{
    const std::optional<Fit> &fit = m_fitting.result();
    if (!m_fitting.failure().isEmpty())
        return m_fitting.failure();
    if (!fit)
        return m_fitting.isBusy() ? tr("Fitting…") : tr("Stopped before there was a model.");
    return (fit->wasStopped ? tr("Stopped. The best model so far has log-likelihood %1, over %2 symbols. %3")
                            : tr("The model has log-likelihood %1, over %2 symbols. %3"))
        .arg(shownNumber(fit->logLikelihood, 7), QString::number(fit->model.symbols().size()),
             joinedSentences(fit->notices));
}

} // namespace lockstep
