#include "ui/shell/QuestionBar.h"

#include "core/chain/Costs.h"
#include "core/methods/MethodTable.h"
#include "core/model/CostAdvice.h"
#include "core/problem/Posing.h"
#include "ui/dialogs/SolverChoices.h"
#include "ui/session/Questions.h"
#include "ui/shell/StartChoices.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/AttributeChoice.h"
#include "ui/widgets/Controls.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>

#include <cmath>

namespace lockstep {
namespace {

constexpr int NotchesPerDecade = 20;

/// The discount's slider stops where 1/(1 − γ) is one of these.
constexpr auto StepsThatCount =
    std::to_array<double>({1,  1.25, 1.5, 2,  2.5, 3,   4,   5,   6,   8,   10,   12,   15,   20,   25,
                           30, 40,   50,  60, 80,  100, 150, 200, 300, 500, 1000, 2000, 5000, 10000});

int notchOf(double discount)
{
    const auto distance = [discount](double steps) { return std::abs(std::log(steps * (1 - discount))); };
    return static_cast<int>(std::ranges::min_element(StepsThatCount, {}, distance) - StepsThatCount.begin());
}

QWidget *phraseOf(std::initializer_list<QWidget *> parts)
{
    auto *layout = new QHBoxLayout(new QWidget);
    layout->setContentsMargins({});
    for (QWidget *part : parts)
        layout->addWidget(part);
    return layout->parentWidget();
}

/// A drag of it is one edit.
QSlider *questionSlider(Document &document, const QString &name, const QString &toolTip)
{
    auto *slider = described(new QSlider(Qt::Horizontal), name, toolTip);
    slider->setFixedWidth(7 * slider->fontMetrics().height());
    slider->setFocusPolicy(Qt::TabFocus);
    QObject::connect(slider, &QSlider::sliderReleased, &document, &Document::endGesture);
    return slider;
}

void showNotch(QSlider *slider, int notch)
{
    const QSignalBlocker blocker(slider);
    if (!slider->isSliderDown())
        slider->setValue(notch);
}

} // namespace

QuestionBar::QuestionBar(Workbench &bench) : m_bench(bench)
{
    setFont(theme::font(theme::Type::Question, font()));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    for (QWidget *part : {phraseOf({questionWords(tr("Cost:")), makeCost()}), makeAttributes(),
                          phraseOf({questionWords(tr("counted")), makeObjective()}), makeDiscount(), makeHorizon(),
                          makeStepRows(), static_cast<QWidget *>(new StartChoices(bench)), makeMethod(), makeXi()})
        layout->addWidget(part);
    layout->addStretch(1);
}

QWidget *QuestionBar::makeCost()
{
    auto *box = new ChoiceBox(tr("Cost preset"), tr("What a step costs"));
    const auto showCost = [this, box] {
        const Project &project = m_bench.document.project();
        const std::vector<CostPreset> offered =
            presetsToOffer(project.chain(Side::X).symbols(), project.chain(Side::Y).symbols(), project.costPreset());
        if (std::exchange(m_presets, offered) != offered) {
            box->clear();
            for (const CostPreset preset : offered) {
                const CostDescription &cost = descriptionOf(preset);
                box->addItem(translated(cost.choice));
                box->setItemData(box->count() - 1,
                                 QString("%1 (%2)").arg(translated(cost.explanation), toQt(cost.name)),
                                 Qt::ToolTipRole);
            }
            box->addItems({tr("as in a table…"), tr("from a file…")});
        }
        box->setCurrentIndex(static_cast<int>(std::ranges::find(offered, project.costPreset()) - offered.begin()));
    };
    connect(box, &QComboBox::activated, this, [this, showCost](int index) {
        if (index < std::ssize(m_presets))
            choosePreset(m_bench, m_presets[index]);
        else if (index == std::ssize(m_presets))
            emit costTableRequested();
        else
            emit costFileRequested();
        showCost();
    });
    connect(&m_bench.document, &Document::changed, box, [showCost](const Changes &changes) {
        if (changes.problem())
            showCost();
    });
    return box;
}

QWidget *QuestionBar::makeAttributes()
{
    auto *choice = new AttributeChoice;
    QWidget *phrase = phraseOf({questionWords(tr("in")), choice});
    connect(choice, &AttributeChoice::chosen, this, [this](const std::vector<std::string> &names) {
        m_bench.document.edit(tr("Choose Attributes"),
                              [&](Project &project) { project.setCostAllowingFault({*project.costPreset(), names}); });
    });
    connect(&m_bench.document, &Document::changed, phrase, [this, choice, phrase](const Changes &changes) {
        if (!changes.problem())
            return;
        const Project &project = m_bench.document.project();
        choice->present(
            attributesToOffer(project.costPreset(), project.chain(Side::X).symbols(), project.chain(Side::Y).symbols()),
            project.costSpec().on());
        phrase->setVisible(project.costPreset() && descriptionOf(*project.costPreset()).attributeKinds());
    });
    return phrase;
}

QWidget *QuestionBar::makeObjective()
{
    auto *box = new ObjectiveChoice;
    connect(box, &ObjectiveChoice::chosen, this, [this](Objective objective) {
        editQuestion(m_bench, tr("Choose Objective"),
                     [objective](Project &project) { chooseObjective(project, objective); });
    });
    connect(&m_bench.document, &Document::changed, box,
            [this, box] { box->present(m_bench.document.project().solver); });
    return box;
}

QWidget *QuestionBar::makeDiscount()
{
    QSlider *slider = questionSlider(m_bench.document, tr("Discount"),
                                     tr("Each step counts γ times the one before. Solve ▸ Options takes any γ."));
    slider->setRange(0, StepsThatCount.size() - 1);
    slider->setPageStep(3);
    auto *label = new QLabel;
    QWidget *phrase = phraseOf({slider, label});
    connect(slider, &QSlider::valueChanged, this, [this](int notch) {
        const double discount = (StepsThatCount[notch] - 1) / StepsThatCount[notch];
        editQuestion(
            m_bench, tr("Set Discount"), [discount](Project &project) { project.solver.objective.discount = discount; },
            Document::Merge::WithinGesture);
    });
    connect(&m_bench.document, &Document::changed, phrase, [this, slider, label, phrase] {
        const ObjectiveOptions &objective = m_bench.document.project().solver.objective;
        showNotch(slider, notchOf(objective.discount));
        label->setText(describeDiscount(objective.discount));
        phrase->setVisible(descriptionOf(objective.kind).hasDiscount);
    });
    return phrase;
}

QWidget *QuestionBar::makeHorizon()
{
    constexpr int UsualLongest = 100;
    QSlider *slider = questionSlider(m_bench.document, tr("Horizon"),
                                     tr("How many steps count, the start included. Solve ▸ Options takes any number."));
    auto *label = new QLabel;
    QWidget *phrase = phraseOf({slider, label});
    connect(slider, &QSlider::valueChanged, this, [this](int steps) {
        editQuestion(
            m_bench, tr("Set Horizon"), [steps](Project &project) { project.solver.objective.horizon = steps; },
            Document::Merge::WithinGesture);
    });
    connect(&m_bench.document, &Document::changed, phrase, [this, slider, label, phrase] {
        const Project &project = m_bench.document.project();
        const Timing &x = project.chain(Side::X).timing();
        const Timing &y = project.chain(Side::Y).timing();
        const int steps = horizonFor(x, y, project.solver.objective);
        const QSignalBlocker blocker(slider);
        if (!slider->isSliderDown())
            slider->setRange(1,
                             x.changesByStep() || y.changesByStep() ? spanOf(x, y)
                                                                    : std::max({UsualLongest, steps, spanOf(x, y)}));
        showNotch(slider, steps);
        label->setText(steps == 1 ? tr("1 step") : tr("%1 steps").arg(steps));
        phrase->setVisible(descriptionOf(project.solver.objective.kind).hasHorizon);
    });
    return phrase;
}

QWidget *QuestionBar::makeStepRows()
{
    auto *box =
        new ChoiceBox(tr("Moves of each step"),
                      tr("Whether the moves of all the steps are counted together, or those of each step apart"));
    box->addItems({tr("with one matrix"), tr("with a matrix for each"), tr("with whole histories")}); // as Timing::Rows
    connect(box, &QComboBox::activated, this, [this](int index) {
        editQuestion(m_bench, tr("Choose Moves"), [index](Project &project) {
            project.setStepRows(static_cast<Timing::Rows>(index));
            if (int &steps = project.solver.objective.horizon; index > 0) // they end with the data
                steps = std::min(steps, spanOf(project.chain(Side::X).timing(), project.chain(Side::Y).timing()));
        });
    });
    connect(&m_bench.document, &Document::changed, box, [this, box] {
        const Project &project = m_bench.document.project();
        const Timing &x = project.chain(Side::X).timing();
        const Timing &y = project.chain(Side::Y).timing();
        box->setCurrentIndex(static_cast<int>(std::max(x.rows, y.rows)));
        box->setVisible(descriptionOf(project.solver.objective.kind).hasHorizon
                        && !(x.paths.empty() && y.paths.empty()));
    });
    return box;
}

QWidget *QuestionBar::makeMethod()
{
    auto *box = new MethodChoice;
    QWidget *phrase = phraseOf({questionWords(tr("by the method")), box});
    connect(box, &MethodChoice::chosen, this, [this](Method method) { chooseMethod(m_bench, method); });
    connect(&m_bench.document, &Document::changed, phrase, [this, box, phrase] {
        const SolverOptions &options = m_bench.document.project().solver;
        box->present(options);
        phrase->setVisible(options.method != SolverOptions().method);
    });
    return phrase;
}

QWidget *QuestionBar::makeXi()
{
    Document &document = m_bench.document;
    QSlider *slider = questionSlider(document, tr("ξ"),
                                     tr("From the independent coupling on the left to the optimal one on the right"));
    slider->setRange(-2 * NotchesPerDecade, 4 * NotchesPerDecade);
    auto *label = new QLabel;
    QWidget *phrase = phraseOf({slider, label});
    connect(slider, &QSlider::valueChanged, this, [&document](int notch) {
        const double xi =
            QString::number(std::pow(10.0, static_cast<double>(notch) / NotchesPerDecade), 'g', 2).toDouble();
        document.edit(
            tr("Set ξ"), [xi](Project &project) { project.solver.entropic.xi = xi; }, Document::Merge::WithinGesture);
    });
    connect(&document, &Document::changed, phrase, [&document, slider, label, phrase] {
        const SolverOptions &options = document.project().solver;
        showNotch(slider, qRound(NotchesPerDecade * std::log10(std::max(options.entropic.xi, 1e-9))));
        label->setText(tr("ξ = %1").arg(shownNumber(options.entropic.xi)));
        phrase->setVisible(descriptionOf(options.method).usesEntropicOptions);
    });
    return phrase;
}

} // namespace lockstep
