#include "ui/dialogs/SampleDialog.h"

#include "ui/widgets/Controls.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QSpinBox>

namespace lockstep {

SampleDialog::SampleDialog(const SampleSettings &settings, QWidget *parent) : QDialog(parent), m_settings(settings)
{
    setWindowTitle(tr("Length and Seed"));
    auto *form = new QFormLayout(this);
    addCountField(form, tr("&Length"),
                  tr("The number of steps to sample. With 0 it is automatic, and longer for slower chains."),
                  m_settings.length, 0, SampleSettings::MaxLength)
        ->setSpecialValueText(tr("automatic"));
    addCountField(form, tr("&Seed"), tr("The same seed gives the same sample"), m_settings.seed, 0);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

} // namespace lockstep
