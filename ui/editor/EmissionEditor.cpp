#include "ui/editor/EmissionEditor.h"

#include "core/hmm/EmissionEdits.h"
#include "ui/document/DenseLimits.h"
#include "ui/editor/EmissionTableModel.h"
#include "ui/editor/GridView.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QMenu>

namespace lockstep {

EmissionEditor::EmissionEditor(Workbench &bench, Side side)
    : m_document(bench.document), m_side(side), m_model(new EmissionTableModel(bench.document, side)),
      m_table(new GridView(*m_model, bench.selection, tr("This chain emits its own states.")))
{
    m_model->setParent(m_table);
    describe(m_table, tr("Emissions of %1").arg(nameOf(side)), tr("The chance of each symbol in each state"));
    auto *layers = described(new QComboBox, tr("Layer of %1").arg(nameOf(side)),
                             tr("Each layer emits the states of the next, and the last emits the symbols"));
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(layers);
    layout->addWidget(m_table, 1);

    connect(layers, &QComboBox::activated, m_model, &EmissionTableModel::setLayer);
    connect(m_model, &GridModel::noticed, &bench,
            [&bench](const QString &notice) { bench.say({Message::Kind::Notice, notice}); });

    connect(&m_document, &Document::changed, this, [this, layers] {
        const int count = m_model->layerCount();
        if (layers->count() != count) {
            layers->clear();
            for (int layer = 1; layer <= count; ++layer)
                layers->addItem(
                    (layer < count ? tr("Layer %1 of %2") : tr("Layer %1 of %2: the symbols")).arg(layer).arg(count));
        }
        layers->setCurrentIndex(m_model->layer());
        layers->setVisible(count > 1);
    });
}

void EmissionEditor::addActionsTo(QMenu *menu)
{
    QAction *hide = menu->addAction(tr("Add &Emissions"), this, [this] {
        edit(tr("Add Emissions"), [](const ChainDraft &chain) {
            requireSmallTable(chain.size(), chain.size(), "The emissions", "Open a hidden model with fewer symbols.");
            return identityEmission(chain.names());
        });
    });
    QAction *add = menu->addAction(tr("Add &Symbol"), this, [this] {
        edit(tr("Add Symbol"), [](const ChainDraft &chain) { return withSymbolAdded(chain.emission()); });
    });
    QAction *remove = menu->addAction(tr("Re&move Selected Symbol"), this, [this] {
        edit(tr("Remove Symbol"),
             [this](const ChainDraft &chain) { return withSymbolRemoved(chain.emission(), currentSymbol()); });
    });
    QAction *reveal = menu->addAction(tr("Remove &Emissions"), this, [this] {
        edit(tr("Remove Emissions"), [](const ChainDraft &) { return Emission(); });
    });
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        const bool isHidden = m_document.chain(m_side).isHidden();
        const bool emitsAny = m_document.chain(m_side).emission() != Emission();
        hide->setVisible(!emitsAny);
        reveal->setVisible(emitsAny);
        for (QAction *action : {add, remove})
            action->setVisible(isHidden);
        remove->setEnabled(isVisible() && currentSymbol() >= 0);
    });
}

void EmissionEditor::edit(const QString &label, const std::function<Emission(const ChainDraft &)> &change)
{
    m_document.edit(label, [&](Project &project) { project.setEmission(m_side, change(project.chain(m_side))); });
    if (m_document.chain(m_side).isHidden())
        emit wanted();
}

int EmissionEditor::currentSymbol() const
{
    const int column = m_table->currentIndex().column();
    return m_model->layer() == m_model->layerCount() - 1 && column < m_model->stateColumnCount() ? column : -1;
}

} // namespace lockstep
