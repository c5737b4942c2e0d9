#include "ui/dialogs/OptionsDialog.h"

#include "core/base/Errors.h"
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
    const auto addNumber = [&](const QString &name, const QString &toolTip, double value) {
        auto *edit = new QLineEdit(editableNumber(value));
        addField(form, name, edit, toolTip);
        return edit;
    };

    EntropicOptions &entropic = m_options.entropic;
    addCountField(form, tr("&Iteration limit"), tr("Past it, both bounds are given"), m_options.maxIterations, 1);
    const QLineEdit *discount = m_options.objective.kind == Objective::Discounted
        ? addNumber(tr("&Discount (γ)"), tr("The horizon is 1/(1 − γ) steps"), m_options.objective.discount)
        : nullptr;
    form->addRow(new QLabel(tr("<b>Entropic method</b>")));
    const QLineEdit *xi = addNumber(tr("Sharpness (ξ), in 1/&cost"), tr("Larger is nearer the optimum"), entropic.xi);
    QSpinBox *steps = addCountField(form, tr("Sinkhorn &steps"), tr("Scalings, each of the rows or of the columns"),
                                    entropic.sinkhorn.steps, 0);
    steps->setSpecialValueText(tr("to the tolerance"));
    QLineEdit *tolerance = addNumber(tr("Sinkhorn &tolerance"), tr("On the error of the marginals before rounding"),
                                     entropic.sinkhorn.tolerance);
    tolerance->setEnabled(steps->value() == 0);
    addCountField(form, tr("Most powers for the &gain (L)"), tr("Past this, evaluation is exact"), entropic.gainSteps,
                  0);
    addCountField(form, tr("Most powers for the &bias (T)"), tr("Past this, evaluation is exact"), entropic.biasSteps,
                  0);

    auto *complaint = new TextLabel(2);
    complaint->setColour(theme::bad);
    form->addRow(complaint);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    form->addRow(buttons);

    connect(steps, &QSpinBox::valueChanged, tolerance, [tolerance](int count) { tolerance->setEnabled(count == 0); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, discount, xi, tolerance, complaint] {
        try {
            if (discount)
                m_options.objective.discount = typedNumber(discount->text());
            m_options.entropic.xi = typedNumber(xi->text());
            m_options.entropic.sinkhorn.tolerance = typedNumber(tolerance->text());
            m_options.validate();
            accept();
        } catch (const InputError &error) {
            complaint->setText(error.what());
        }
    });
}

} // namespace lockstep
