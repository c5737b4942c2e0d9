#include "ui/panels/CostPanel.h"

#include "ui/editor/CostTableModel.h"
#include "ui/panels/CouplingViews.h"
#include "ui/plots/Heatmap.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include "ui/editor/MatrixView.h"
#include <QBoxLayout>

namespace lockstep {
namespace {

QString explanationOf(const Project &project)
{
    const std::optional<CostPreset> preset = project.costPreset();
    if (project.costFault())
        return toQt(*project.costFault());
    if (preset == CostPreset::Squared && project.chain(Side::X).emission().isGaussian())
        return CostPanel::tr("The least mean (x − y)² between what the two states emit.");
    if (!preset)
        return CostPanel::tr("What a step costs in each pair of states.");
    return translated(descriptionOf(*preset).explanation);
}

} // namespace

CostPanel::CostPanel(Workbench &bench) : Panel(bench, "cost", tr("Cost"))
{
    auto *model = new CostTableModel(bench.document);
    auto *matrix = new MatrixView(model, bench.selection, tr("Cost table"),
                                  tr("What a step costs: a row for X and a column for Y"),
                                  tr("The cost has a row for each state of X and a column for each state of Y."));

    auto *row = new QHBoxLayout(new QWidget);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(matrix, 5);
    row->addWidget(makeDerivedCost(), 4);
    setContent(row->parentWidget());

    const auto showPreset = [this] {
        const Project &project = m_bench.document.project();
        setExplanation(explanationOf(project), project.costFault().has_value());
    };
    connect(&bench.document, &Document::changed, this, showPreset);
    connect(model, &GridModel::noticed, this,
            [this](const QString &notice) { m_bench.say({Message::Kind::Notice, notice}); });

    showPreset();
}

QWidget *CostPanel::makeDerivedCost()
{
    auto *caption = new TextLabel(1, 0.88);
    caption->setText(tr("Derived, for states"));
    auto *map = described(new Heatmap(Heatmap::Size::Compact), tr("Derived cost"),
                          tr("The least cost of transporting one hidden state's emissions to the other's"));
    auto *column = new QVBoxLayout(new QWidget);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(caption);
    column->addWidget(map, 1);
    const auto show = [this, map, holder = column->parentWidget()] {
        const Timeline &timeline = m_bench.timeline;
        const bool isHidden = m_bench.document.project().isHidden();
        holder->setVisible(isHidden);
        map->setData(isHidden && timeline.obstacle().isEmpty() ? costMap(timeline) : HeatmapData());
    };
    connect(&m_bench.timeline, &Timeline::changed, this, show);
    connect(this, &Panel::themeChanged, this, show);
    connect(map, &Heatmap::hovered, this,
            [this](CellIndex cell) { m_bench.selection.hover(Focus::onPair(cell.row, cell.column)); });
    connect(map, &Heatmap::picked, this,
            [this](CellIndex cell) { m_bench.selection.pick(Focus::onPair(cell.row, cell.column)); });
    connect(&m_bench.selection, &Selection::changed, this, [this, map] {
        map->setOutlines({m_bench.selection.shown().x.state, m_bench.selection.shown().y.state}, {});
    });
    return column->parentWidget();
}

} // namespace lockstep
