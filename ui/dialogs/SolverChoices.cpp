#include "ui/dialogs/SolverChoices.h"

#include "core/methods/MethodTable.h"
#include "ui/playback/Narration.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QHBoxLayout>
#include <QStandardItemModel>

namespace lockstep {

SolverChoices::SolverChoices()
    : m_method(described(new QComboBox, tr("Method"), tr("How the coupling is found"))),
      m_objective(described(new QComboBox, tr("Objective"), tr("Which steps count toward the cost")))
{
    for (const Method method : methods())
        m_method->addItem(titleOf(method));
    for (const Objective objective : objectives()) {
        m_objective->addItem(wordsFor(objective, &ObjectiveWords::choice));
        m_objective->setItemData(m_objective->count() - 1, wordsFor(objective, &ObjectiveWords::meaning),
                                 Qt::ToolTipRole);
    }
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    for (QComboBox *box : {m_method, m_objective}) {
        box->setFocusPolicy(Qt::TabFocus);
        layout->addWidget(box);
    }
    connect(m_method, &QComboBox::activated, this, [this](int index) { emit methodChosen(methods()[index]); });
    connect(m_objective, &QComboBox::activated, this, [this](int index) { emit objectiveChosen(objectives()[index]); });
}

void SolverChoices::present(const SolverOptions &options)
{
    m_method->setCurrentText(titleOf(options.method));
    m_objective->setCurrentText(wordsFor(options.objective.kind, &ObjectiveWords::choice));
    for (int index = 0; index < m_method->count(); ++index) {
        const std::string_view reason = descriptionOf(methods()[index]).whyNot(options.objective.kind);
        QStandardItem *const item = static_cast<QStandardItemModel *>(m_method->model())->item(index);
        item->setEnabled(reason.empty());
        item->setToolTip(plainToolTip(toQt(reason)));
    }
}

} // namespace lockstep
