#include "ui/dialogs/GeneratorDialog.h"

#include "core/chain/Generators.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QSettings>
#include <QSpinBox>

namespace lockstep {
namespace {

constexpr auto FamilyKey = "generator/family";
constexpr auto SizeKey = "generator/states";

struct Parameter {
    QString name;
    double initial;
    double least = 0;
    double greatest = 1;
    int decimals = 2;
};

struct Family {
    QString name;
    QString description;
    std::vector<Parameter> parameters;
    bool isRandom;
    Chain (*make)(int size, double first, double second, Random &random);
};

std::vector<Family> families()
{
    return {
        {GeneratorDialog::tr("Random"),
         GeneratorDialog::tr("Each state has a few random successors, and all states reach each other."),
         {{GeneratorDialog::tr("Successors"), 3, 1, 1000, 0}},
         true,
         [](int size, double successors, double, Random &random) {
             return randomChain(size, static_cast<int>(successors), random);
         }},
        {GeneratorDialog::tr("Cycle"),
         GeneratorDialog::tr("Moves one place round a ring, or else stays."),
         {{GeneratorDialog::tr("Probability of moving"), 1}},
         false,
         [](int size, double forward, double, Random &) { return cycleChain(size, forward); }},
        {GeneratorDialog::tr("Birth-death"),
         GeneratorDialog::tr("Moves up or down a line, or else stays."),
         {{GeneratorDialog::tr("Probability of up"), 0.3}, {GeneratorDialog::tr("Probability of down"), 0.4}},
         false,
         [](int size, double up, double down, Random &) { return birthDeathChain(size, up, down); }},
        {GeneratorDialog::tr("Lazy walk"),
         GeneratorDialog::tr("Stays, or else moves to either neighbour on a ring."),
         {{GeneratorDialog::tr("Probability of staying"), 0.5}},
         false,
         [](int size, double stay, double, Random &) { return lazyRingWalk(size, stay); }},
        {GeneratorDialog::tr("Softmax"),
         GeneratorDialog::tr("The paper's simulation family: each row is the softmax of weighted normal numbers."),
         {{GeneratorDialog::tr("Weight"), 0.1, 0, 20}},
         true,
         [](int size, double weight, double, Random &random) { return softmaxChain(size, weight, random); }},
    };
}

} // namespace

GeneratorDialog::GeneratorDialog(Side side, QWidget *parent)
    : QDialog(parent), m_form(new QFormLayout(this)), m_family(new QComboBox), m_description(new QLabel),
      m_size(new QSpinBox), m_seed(new QSpinBox)
{
    setWindowTitle(tr("Generate a Chain"));
    setMinimumWidth(24 * fontMetrics().height());
    for (const Family &family : families())
        m_family->addItem(family.name);
    m_description->setWordWrap(true);
    m_description->setMinimumHeight(2 * fontMetrics().height());
    m_size->setRange(1, 2000);
    const QSettings settings;
    const QString seedKey = QString("generator/seed") + nameOf(side);
    m_family->setCurrentIndex(std::clamp(settings.value(FamilyKey).toInt(), 0, m_family->count() - 1));
    m_size->setValue(settings.value(SizeKey, 5).toInt());
    m_seed->setRange(0, std::numeric_limits<int>::max());
    m_seed->setValue(settings.value(seedKey, side == Side::X ? 1 : 2).toInt());
    addField(m_form, tr("&Family"), m_family, tr("The kind of chain"));
    m_form->addRow(m_description);
    addField(m_form, tr("&States"), m_size, tr("How many states it has"));
    for (QDoubleSpinBox *&box : m_parameters)
        m_form->addRow(new QLabel, box = new QDoubleSpinBox);
    addField(m_form, tr("S&eed"), m_seed, tr("The same seed gives the same chain"));
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    m_form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this, seedKey] { remember(seedKey); });
    connect(m_family, &QComboBox::currentIndexChanged, this, &GeneratorDialog::showFamily);
    showFamily();
}

std::function<Chain()> GeneratorDialog::recipe() const
{
    return [make = families()[m_family->currentIndex()].make, size = m_size->value(), first = m_parameters[0]->value(),
            second = m_parameters[1]->value(), seed = m_seed->value()] {
        Random random(seed);
        return make(size, first, second, random);
    };
}

void GeneratorDialog::showFamily()
{
    const Family family = families()[m_family->currentIndex()];
    m_description->setText(family.description);
    m_form->setRowVisible(m_seed, family.isRandom);
    for (std::size_t k = 0; k < m_parameters.size(); ++k) {
        QDoubleSpinBox *const box = m_parameters[k];
        m_form->setRowVisible(box, k < family.parameters.size());
        if (k >= family.parameters.size())
            continue;
        const Parameter &parameter = family.parameters[k];
        static_cast<QLabel *>(m_form->labelForField(box))->setText(parameter.name);
        describe(box, parameter.name, family.description);
        box->setDecimals(parameter.decimals);
        box->setSingleStep(parameter.decimals == 0 ? 1 : 0.05);
        box->setRange(parameter.least, parameter.greatest);
        box->setValue(QSettings().value(parameterKey(k), parameter.initial).toDouble());
    }
}

void GeneratorDialog::remember(const QString &seedKey) const
{
    QSettings settings;
    settings.setValue(FamilyKey, m_family->currentIndex());
    settings.setValue(SizeKey, m_size->value());
    settings.setValue(seedKey, m_seed->value());
    for (std::size_t k = 0; k < families()[m_family->currentIndex()].parameters.size(); ++k)
        settings.setValue(parameterKey(k), m_parameters[k]->value());
}

QString GeneratorDialog::parameterKey(std::size_t parameter) const
{
    return QString("generator/parameter%1Of%2").arg(parameter).arg(m_family->currentIndex());
}

} // namespace lockstep
