#include "ui/panels/ParametersPanel.h"

#include "ui/panels/CostCurveChart.h"
#include "ui/panels/SliderList.h"
#include "ui/session/Questions.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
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
      m_list(new QScrollArea), m_rows(new SliderList(bench)), m_plot(new LinePlot), m_caption(new TextLabel(2, 0.88))
{
    describe(m_copy, m_copy->text(), tr("Untick it to give Y settings of its own"));
    describe(m_plot, tr("Cost against the parameter"),
             tr("Click to take that value. Right-click to enlarge or export it."));
    m_list->setWidget(m_rows);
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
    letPlotMoveSlider(*m_plot, sliders);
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

    m_rows->refresh();
    m_list->setMaximumHeight(m_rows->sizeHint().height());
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
