#include "ui/shell/OptionsDialog.h"

#include "core/base/Errors.h"
#include "ui/editor/ChainEdits.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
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
    const auto addCount = [&](const QString &name, int &value, int least) {
        auto *box = new QSpinBox;
        box->setRange(least, std::numeric_limits<int>::max());
        box->setValue(value);
        connect(box, &QSpinBox::valueChanged, this, [&value](int chosen) { value = chosen; });
        form->addRow(name, box);
        return box;
    };
    const auto addNumber = [&](const QString &name, double value) {
        auto *edit = new QLineEdit(editableNumber(value));
        form->addRow(name, edit);
        return edit;
    };
    EntropicOptions &entropic = m_options.entropic;
    addCount(tr("&Iteration limit"), m_options.maxIterations, 1);
    form->addRow(new QLabel(tr("<b>Entropic method</b>")));
    const QLineEdit *xi = addNumber(tr("Sharpness (ξ), in 1/&cost"), entropic.xi);
    QSpinBox *steps = addCount(tr("Sinkhorn &steps"), entropic.sinkhorn.steps, 0);
    steps->setSpecialValueText(tr("to the tolerance"));
    QLineEdit *tolerance = addNumber(tr("Sinkhorn &tolerance"), entropic.sinkhorn.tolerance);
    tolerance->setEnabled(steps->value() == 0);
    addCount(tr("Most powers for the &gain (L)"), entropic.gainSteps, 0);
    addCount(tr("Most powers for the &bias (T)"), entropic.biasSteps, 0);
    auto *complaint = new TextLabel(2);
    complaint->setColour(theme::bad);
    form->addRow(complaint);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);

    connect(steps, &QSpinBox::valueChanged, tolerance, [tolerance](int count) { tolerance->setEnabled(count == 0); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, xi, tolerance, complaint] {
        try {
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
