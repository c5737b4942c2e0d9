#include "ui/dialogs/GeneratorDialog.h"

#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

namespace lockstep {
namespace {

constexpr auto FamilyKey = "generator/name";

} // namespace

GeneratorDialog::GeneratorDialog(Side side, QWidget *parent)
    : QDialog(parent), m_side(side), m_form(new QFormLayout(this)), m_family(new QComboBox),
      m_description(plainLabel()), m_size(plainLabel())
{
    setWindowTitle(tr("Generate a Chain"));
    setMinimumWidth(26 * fontMetrics().height());
    for (const Family &one : families())
        m_family->addItem(translated(one.title), toQt(one.name));
    m_family->setMaxVisibleItems(m_family->count());
    m_family->setCurrentIndex(std::max(m_family->findData(QSettings().value(FamilyKey)), 0));
    m_description->setMinimumHeight(2 * fontMetrics().height());
    addField(m_form, tr("&Family"), m_family, tr("The kind of chain"));
    m_form->addRow(m_description);
    m_boxes.resize(
        std::ranges::max(families(), {}, [](const Family &one) { return one.settings.size(); }).settings.size());
    for (QDoubleSpinBox *&box : m_boxes) {
        m_form->addRow(new QLabel, box = new QDoubleSpinBox);
        connect(box, &QDoubleSpinBox::valueChanged, this, &GeneratorDialog::showSize);
    }
    m_form->addRow(m_size);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    m_form->addRow(buttons);
    m_accept = buttons->button(QDialogButtonBox::Ok);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, &GeneratorDialog::remember);
    connect(m_family, &QComboBox::currentIndexChanged, this, &GeneratorDialog::showFamily);
    showFamily();
}

const Family &GeneratorDialog::family() const
{
    return families()[m_family->currentIndex()];
}

FamilySettings GeneratorDialog::settings() const
{
    FamilySettings values;
    for (const FamilySetting &setting : family().settings)
        values.emplace(setting.name, m_boxes[values.size()]->value());
    return values;
}

void GeneratorDialog::showFamily()
{
    m_description->setText(translated(family().step));
    for (std::size_t k = 0; k < m_boxes.size(); ++k) {
        QDoubleSpinBox *const box = m_boxes[k];
        m_form->setRowVisible(box, k < family().settings.size());
        if (k >= family().settings.size())
            continue;
        const FamilySetting &setting = family().settings[k];
        const bool isWhole = setting.kind == FamilySetting::Kind::Whole;
        const QSignalBlocker blocker(box);
        static_cast<QLabel *>(m_form->labelForField(box))->setText(translated(setting.title));
        describe(box, translated(setting.title), tr("On the command line it is %1").arg(toQt(setting.name)));
        box->setDecimals(isWhole ? 0 : 3);
        box->setSingleStep(isWhole ? 1 : 0.05);
        box->setRange(setting.least, setting.name == "n" ? Chain::MaxStates : setting.greatest);
        const bool isSecondSeed = setting.name == "seed" && m_side == Side::Y;
        box->setValue(QSettings().value(keyOf(setting), setting.usual + (isSecondSeed ? 1 : 0)).toDouble());
    }
    showSize();
}

void GeneratorDialog::showSize()
{
    const double states = family().sizeOf(settings()).states;
    const bool fits = states <= Chain::MaxStates;
    setPlainText(m_size,
                 fits ? tr("States: %L1").arg(qRound(states))
                      : tr("That is over the limit of %L1 states.").arg(Chain::MaxStates),
                 !fits);
    m_accept->setEnabled(fits);
}

void GeneratorDialog::remember() const
{
    QSettings saved;
    saved.setValue(FamilyKey, m_family->currentData());
    for (const FamilySetting &setting : family().settings)
        saved.setValue(keyOf(setting), settings().find(setting.name)->second);
}

QString GeneratorDialog::keyOf(const FamilySetting &setting) const
{
    return QString("generator/%1/%2%3")
        .arg(toQt(family().name), toQt(setting.name), setting.name == "seed" ? nameOf(m_side) : "");
}

} // namespace lockstep
