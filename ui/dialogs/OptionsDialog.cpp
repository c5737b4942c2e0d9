#include "ui/dialogs/OptionsDialog.h"

#include "core/base/Errors.h"
#include "core/options/OptionTable.h"
#include "ui/document/Typing.h"
#include "ui/editor/ChainEdits.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace lockstep {

OptionsDialog::OptionsDialog(const SolverOptions &options, QWidget *parent) : QDialog(parent), m_options(options)
{
    setWindowTitle(tr("Solver Options"));
    auto *form = new QFormLayout(this);
    for (const Option &option : optionTable()) {
        const bool isOfAnotherObjective =
            option.group == Option::Group::Objective && !option.unmetConditions(options).empty();
        if (*option.dialog.label.text == '\0' || isOfAnotherObjective)
            continue;
        if (option.group == Option::Group::Entropic && m_fields.back().first->group != option.group)
            form->addRow(new QLabel(tr("<b>Entropic method</b>")));
        m_fields.emplace_back(&option, editorOf(option));
        addField(form, translated(option.dialog.label), m_fields.back().second, translated(option.dialog.toolTip));
    }
    disableUnusedFields();

    auto *complaint = new TextLabel(2);
    complaint->setColour(theme::bad);
    form->addRow(complaint);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    form->addRow(buttons);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, complaint] {
        try {
            for (const auto &[option, editor] : m_fields)
                if (const auto *edit = qobject_cast<QLineEdit *>(editor))
                    option->field.set(m_options, typedNumber(edit->text()));
            m_options.validate();
            accept();
        } catch (const InputError &error) {
            complaint->setText(error.what());
        }
    });
}

QWidget *OptionsDialog::editorOf(const Option &option)
{
    const double value = std::get<double>(option.field.get(m_options));
    if (option.field.kind != OptionField::Kind::WholeNumber)
        return new QLineEdit(editableNumber(value));
    auto *box = new QSpinBox;
    box->setRange(option.range.leastInt(), option.range.greatestInt());
    box->setSpecialValueText(translated(option.dialog.meaningOfZero));
    box->setValue(static_cast<int>(value));
    connect(box, &QSpinBox::valueChanged, this, [this, &option](int count) {
        option.field.set(m_options, static_cast<double>(count));
        disableUnusedFields();
    });
    return box;
}

void OptionsDialog::disableUnusedFields()
{
    // The method in force disables nothing, since the window also runs the others, to compare them.
    const auto isOnMethod = [](const OptionCondition &unmet) {
        return unmet.otherOption == std::string_view("method");
    };
    for (const auto &[option, editor] : m_fields)
        editor->setEnabled(std::ranges::all_of(option->unmetConditions(m_options), isOnMethod));
}

} // namespace lockstep
