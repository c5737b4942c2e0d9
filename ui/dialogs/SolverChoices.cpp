#include "ui/dialogs/SolverChoices.h"

#include "core/methods/MethodTable.h"
#include "ui/playback/Narration.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"

#include <QStandardItemModel>

namespace lockstep {

MethodChoice::MethodChoice() : ChoiceBox(tr("Method"), tr("How the coupling is found"))
{
    for (const Method method : methods())
        addItem(titleOf(method));
    connect(this, &QComboBox::activated, this, [this](int index) { emit chosen(methods()[index]); });
}

void MethodChoice::present(const SolverOptions &options)
{
    setCurrentText(titleOf(options.method));
    for (int index = 0; index < count(); ++index) {
        const std::string_view reason = descriptionOf(methods()[index]).whyNot(options.objective.kind);
        QStandardItem *const item = static_cast<QStandardItemModel *>(model())->item(index);
        item->setEnabled(reason.empty());
        item->setToolTip(plainToolTip(toQt(reason)));
    }
}

ObjectiveChoice::ObjectiveChoice() : ChoiceBox(tr("Objective"), tr("Which steps count toward the cost"))
{
    for (const Objective objective : objectives()) {
        addItem(wordsFor(objective, &ObjectiveWords::choice));
        setItemData(count() - 1, wordsFor(objective, &ObjectiveWords::meaning), Qt::ToolTipRole);
    }
    connect(this, &QComboBox::activated, this, [this](int index) { emit chosen(objectives()[index]); });
}

void ObjectiveChoice::present(const SolverOptions &options)
{
    setCurrentText(wordsFor(options.objective.kind, &ObjectiveWords::choice));
}

} // namespace lockstep
