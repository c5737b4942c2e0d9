#include "ui/panels/CostPanel.h"

#include "ui/editor/CostTableModel.h"
#include "ui/editor/GridView.h"
#include "ui/style/Wording.h"
#include "ui/widgets/ViewSwitch.h"

#include <QComboBox>
#include <QToolButton>

namespace lockstep {
namespace {

QString explanationOf(std::optional<CostPreset> preset)
{
    if (!preset)
        return CostPanel::tr("What a step costs in each pair of states.");
    const std::array explanations{CostPanel::tr("A step costs 1 when the names differ."),
                                  CostPanel::tr("A step costs |x − y|."),
                                  CostPanel::tr("A step costs (x − y)²."),
                                  CostPanel::tr("The squared difference of degrees."),
                                  CostPanel::tr("The squared difference of shares of degree."),
                                  CostPanel::tr("A step costs 1 when the labels differ.")};
    return explanations[static_cast<int>(*preset)];
}

} // namespace

CostPanel::CostPanel(Workbench &bench) : Panel(bench, "cost", tr("Cost"))
{
    auto *model = new CostTableModel(bench.document);
    auto *table = new GridView(*model, bench.selection,
                               tr("The cost has a row for each state of X and a column for each state of Y."));
    model->setParent(table);
    setContent(table);

    auto *presets = new QComboBox;
    presets->setAccessibleName(tr("Cost preset"));
    presets->setPlaceholderText(tr("custom"));
    presets->setFocusPolicy(Qt::TabFocus);
    presets->setFrame(false);
    presets->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    presets->setMinimumContentsLength(9);
    for (const CostPreset preset : costPresets())
        presets->addItem(toQt(nameOf(preset)));
    addEditingControl(presets);
    QToolButton *open = flatButton(tr("Open…"), tr("Read the cost from a file"));
    addEditingControl(open);

    const auto showPreset = [this, presets] {
        const Project &project = m_bench.document.project();
        const auto preset = project.costPreset();
        presets->setCurrentIndex(preset ? presets->findText(toQt(nameOf(*preset))) : -1);
        const auto notice = preset ? presetNotice(*preset, project.cost()) : std::nullopt;
        setExplanation(notice ? tr("Nothing matches, so every pair costs 1.") : explanationOf(preset),
                       notice.has_value());
    };
    connect(presets, &QComboBox::activated, this, [this, showPreset](int index) {
        m_bench.document.edit(tr("Choose Cost"),
                              [index](Project &project) { project.setCostPreset(costPresets()[index]); });
        showPreset();
    });
    connect(&bench.document, &Document::changed, this, showPreset);
    connect(open, &QToolButton::clicked, this, &CostPanel::openRequested);
    connect(model, &GridModel::noticed, this,
            [this](const QString &notice) { m_bench.say({Message::Kind::Notice, notice}); });
    connect(&bench, &Workbench::presentingChanged, table,
            [table](bool presenting) { table->setEditable(!presenting); });
    showPreset();
}

} // namespace lockstep
