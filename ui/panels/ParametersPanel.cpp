#include "ui/panels/ParametersPanel.h"

#include "ui/panels/CostCurveChart.h"
#include "ui/session/Questions.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/SliderRow.h"
#include "ui/widgets/TextLabel.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QMenu>
#include <QScrollArea>
#include <QVBoxLayout>

namespace lockstep {

ParametersPanel::ParametersPanel(Workbench &bench)
    : Panel(bench, "parameters", tr("Parameters")), m_copy(new QCheckBox(tr("Y is a copy of X"))),
      m_list(new QScrollArea), m_rowLayout(new QVBoxLayout(new QWidget)), m_plot(new LinePlot),
      m_caption(new TextLabel(2, 0.88))
{
    describe(m_copy, m_copy->text(), tr("Untick it to give Y settings of its own"));
    describe(m_plot, tr("Cost against the parameter"),
             tr("Click to take that value. Right-click to enlarge or export it."));
    m_rowLayout->setContentsMargins(0, 0, 2, 0);
    m_rowLayout->setSpacing(theme::Gap / 2);
    m_list->setWidget(m_rowLayout->parentWidget());
    m_list->setWidgetResizable(true);
    m_list->setFrameShape(QFrame::NoFrame);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setBackgroundRole(QPalette::Base);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_plot->setMinimumHeight(6 * fontMetrics().height());

    auto *layout = new QVBoxLayout(new QWidget);
    layout->setContentsMargins({});
    layout->setSpacing(theme::Gap / 2);
    layout->addWidget(m_copy, 0, Qt::AlignLeft);
    layout->addWidget(m_list, 100); // up to its greatest height, which is that of its rows
    layout->addWidget(m_plot, 1);
    layout->addWidget(m_caption);
    setContent(layout->parentWidget());

    Sliders &sliders = bench.sliders;
    connect(m_copy, &QCheckBox::clicked, this, [this](bool isCopy) {
        (isCopy ? copyXToY : endCopy)(m_bench);
        showSliders();
    });
    connect(m_plot, &LinePlot::chosen, this, [&sliders](double value) {
        if (const Sliders::Slider *const active = sliders.active())
            sliders.move(active->variable, active->range.notchOf(value));
    });
    connect(m_plot, &LinePlot::pressed, &sliders, &Sliders::beginGesture);
    connect(m_plot, &Figure::menuOpening, this, &ParametersPanel::offerInPlot);
    connect(this, &QDockWidget::visibilityChanged, &bench.curve, &CostCurve::setWanted);
    connect(&bench.document, &Document::changed, this, &ParametersPanel::showSliders);
    connect(&sliders, &Sliders::changed, this, &ParametersPanel::refresh);
    connect(&sliders, &Sliders::moved, this, &ParametersPanel::refresh);
    connect(&bench.curve, &CostCurve::changed, this, &ParametersPanel::showCurve);
    // The timeline hears of an edit before the sliders do, which are then still those of the old project.
    connect(&bench.timeline, &Timeline::changed, this, &ParametersPanel::showCurve, Qt::QueuedConnection);
}

void ParametersPanel::refresh()
{
    showSliders();
    showCurve();
}

void ParametersPanel::addRow()
{
    auto *row = new SliderRow;
    Sliders &sliders = m_bench.sliders;
    const auto variable = [&sliders, index = m_rows.size()] { return sliders.all().at(index).variable; };
    connect(row, &SliderRow::touched, this, [this, &sliders, variable] {
        sliders.beginGesture();
        if (formulaOf(m_bench.document.project(), variable()).empty())
            sliders.activate(variable());
    });
    connect(row, &SliderRow::moved, this, [&sliders, variable](int notch) { sliders.move(variable(), notch); });
    connect(row, &SliderRow::typed, this, [this, variable, index = m_rows.size()](const QString &text) {
        // A row that is hidden loses the focus, and that ends its typing.
        if (index < std::ssize(m_bench.sliders.all()) && !m_bench.sliders.type(variable(), text))
            showSliders();
    });
    m_rowLayout->addWidget(row);
    m_rows << row;
}

void ParametersPanel::showSliders()
{
    const Project &project = m_bench.document.project();
    const Sliders &sliders = m_bench.sliders;
    const Family *const family = sharedFamily(project.recipes());
    setTitle(family ? translated(family->title) : tr("Parameters"));
    setExplanation(family                      ? translated(family->step)
                       : sliders.all().empty() ? tr("Type a letter, such as p, on an arrow or in a cost's cell.")
                                               : QString());
    m_copy->setChecked(project.isYCopy());
    m_copy->setVisible(project.isYCopy() || project.chain(Side::X).recipe());

    while (m_rows.size() < std::ssize(sliders.all()))
        addRow();
    for (int k = 0; k < m_rows.size(); ++k) {
        m_rows[k]->setVisible(k < std::ssize(sliders.all()));
        if (k >= std::ssize(sliders.all()))
            continue;
        const auto &[variable, range] = sliders.all()[k];
        const QString formula = toQt(formulaOf(project, variable));
        const double value = valueOf(project, variable);
        const bool isActive = sliders.active() == &sliders.all()[k];
        m_rows[k]->setTitle(titleOf(project, variable), tr("On the command line it is %1").arg(toQt(variable.name)));
        m_rows[k]->setActive(isActive);
        m_rows[k]->setSliderVisible(formula.isEmpty());
        const bool isStopped = isActive && !sliders.obstacle().isEmpty();
        m_rows[k]->present(formula.isEmpty() ? shownNumber(value, 7) : formula,
                           isActive ? sliders.notchAhead().value_or(range.notchOf(value)) : range.notchOf(value),
                           range.lastNotch(), isStopped);
    }
    m_list->setMaximumHeight(m_rowLayout->sizeHint().height());
}

void ParametersPanel::showCurve()
{
    const Sliders &sliders = m_bench.sliders;
    const Timeline &timeline = m_bench.timeline;
    const Sliders::Slider *const active = sliders.active();
    const QString trouble = sliders.obstacle().isEmpty() ? m_bench.curve.failure() : sliders.obstacle();
    m_caption->setColour(trouble.isEmpty() ? theme::mutedInk : theme::bad);
    m_caption->setText(!trouble.isEmpty() ? trouble : active ? captionOfCurve(m_bench) : QString());
    m_plot->setChart(active && !timeline.project().fault() ? costCurveChart(m_bench) : LineChart());
}

QString ParametersPanel::subjectOf(const Figure & /*figure*/) const
{
    const Project &project = m_bench.document.project();
    QStringList others;
    for (const Sliders::Slider &slider : m_bench.sliders.all())
        if (&slider != m_bench.sliders.active())
            others << QString("%1 = %2").arg(titleOf(project, slider.variable),
                                             shownNumber(valueOf(project, slider.variable), 7));
    const Family *const family = sharedFamily(project.recipes());
    return ((family ? translated(family->title) + ". " : QString()) + captionOfCurve(m_bench) + ' ' + others.join(", "))
        .trimmed();
}

void ParametersPanel::offerInPlot(QMenu *menu)
{
    if (!isFloating())
        menu->addAction(tr("&Enlarge or Restore"), this, &Panel::titleDoubleClicked);
    if (const Sliders::Slider *const active = m_bench.sliders.active())
        menu->addAction(tr("Copy the &Values"), this, [this, name = active->variable.name] {
            QApplication::clipboard()->setText(toQt(tableOfCosts(name, m_bench.curve.points(), '\t')));
        });
    menu->addSeparator();
}

} // namespace lockstep
