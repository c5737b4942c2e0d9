#include "ui/shell/MethodControls.h"

#include "core/methods/MethodTable.h"
#include "ui/style/Wording.h"

#include "ui/dialogs/SolverChoices.h"
#include "ui/session/Questions.h"
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>

namespace lockstep {
namespace {

constexpr int NotchesPerDecade = 20;

QWidget *makeChoices(Workbench &bench)
{
    auto *choices = new SolverChoices;
    Document &document = bench.document;
    QObject::connect(choices, &SolverChoices::methodChosen, choices, [&document](Method method) {
        document.edit(MethodControls::tr("Choose Method"),
                      [method](Project &project) { project.solver.method = method; });
    });
    QObject::connect(choices, &SolverChoices::objectiveChosen, choices, [&bench](Objective objective) {
        editQuestion(bench, MethodControls::tr("Choose Objective"),
                     [objective](Project &project) { chooseObjective(project.solver, objective); });
    });
    QObject::connect(&document, &Document::changed, choices,
                     [&document, choices] { choices->present(document.project().solver); });
    return choices;
}

} // namespace

MethodControls::MethodControls(Workbench &bench)
{
    Document &document = bench.document;
    auto *slider = new QSlider(Qt::Horizontal);
    slider->setAccessibleName(tr("ξ"));
    slider->setToolTip(tr("From the independent coupling on the left to the optimal one on the right"));
    slider->setRange(-2 * NotchesPerDecade, 4 * NotchesPerDecade);
    slider->setFixedWidth(8 * fontMetrics().height());
    slider->setFocusPolicy(Qt::TabFocus);
    auto *label = new QLabel;
    label->setMinimumWidth(fontMetrics().horizontalAdvance("ξ = 0.0000"));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    for (QWidget *widget : std::initializer_list<QWidget *>{makeChoices(bench), slider, label})
        layout->addWidget(widget);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);

    connect(slider, &QSlider::valueChanged, this, [&document](int notch) {
        const double xi =
            QString::number(std::pow(10.0, static_cast<double>(notch) / NotchesPerDecade), 'g', 2).toDouble();
        document.edit(
            tr("Set ξ"), [xi](Project &project) { project.solver.entropic.xi = xi; }, Document::Merge::WithinGesture);
    });
    connect(slider, &QSlider::sliderReleased, &document, &Document::endGesture);
    connect(&document, &Document::changed, this, [&document, slider, label] {
        const SolverOptions &options = document.project().solver;
        const QSignalBlocker blocker(slider);
        if (!slider->isSliderDown())
            slider->setValue(qRound(NotchesPerDecade * std::log10(std::max(options.entropic.xi, 1e-9))));
        label->setText(tr("ξ = %1").arg(shownNumber(options.entropic.xi)));
        slider->setVisible(descriptionOf(options.method).usesEntropicOptions);
        label->setVisible(descriptionOf(options.method).usesEntropicOptions);
    });
}

} // namespace lockstep
