#include "ui/shell/ImportDialog.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTableWidget>

namespace lockstep {
namespace {

QLabel *plainLabel(const QString &text = {})
{
    auto *label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

} // namespace

ImportDialog::ImportDialog(Source source, const AmbiguousInput *doubt, QWidget *parent)
    : QDialog(parent), m_source(std::move(source)), m_options(doubt ? doubt->remedy() : ReadOptions()),
      m_form(new QFormLayout), m_preview(new QTableWidget), m_outcome(plainLabel())
{
    setWindowTitle(tr("How to Read It"));
    m_part = addName(tr("Sheet, variable or graph"), m_options.part);
    addChoice(tr("Read as"),
              {tr("whatever it looks like"), tr("a matrix"), tr("weights, divided by their sums"),
               tr("a list of edges"), tr("a sequence")},
              m_options.as);
    addChoice(tr("Moves start from"), {tr("the rows"), tr("the columns")}, m_options.transpose);
    addChoice(tr("A state with no way out"),
              {tr("is an error"), tr("stays where it is"), tr("restarts anywhere"), tr("is dropped")},
              m_options.deadEnds);
    addChoice(tr("Listed edges go"), {tr("as they seem to"), tr("one way"), tr("both ways")}, m_options.direction);
    m_column = addName(tr("Column"), m_options.column);
    m_group = addName(tr("New sequence with each"), m_options.group);
    addSequenceNumbers();
    if (doubt)
        offerChoices(*doubt);

    m_preview->setEditTriggers(QTableWidget::NoEditTriggers);
    m_preview->horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance("0.0000000"));
    m_preview->verticalHeader()->setMaximumWidth(8 * fontMetrics().height());
    m_outcome->setAlignment(Qt::AlignTop);
    m_outcome->setMinimumHeight(3 * fontMetrics().height());
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    m_open = buttons->button(QDialogButtonBox::Open);
    auto *middle = new QHBoxLayout;
    middle->addLayout(m_form);
    middle->addWidget(m_preview, 1);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel(toQt(doubt ? doubt->cause() : m_source.name())));
    layout->addLayout(middle, 1);
    layout->addWidget(m_outcome);
    layout->addWidget(buttons);
    resize(62 * fontMetrics().height(), 30 * fontMetrics().height());

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&m_reader, &JobRunner::failed, this, &ImportDialog::showRefusal);
    read();
}

template <typename Choice>
void ImportDialog::addChoice(const QString &name, const QStringList &labels, Choice &value)
{
    auto *box = new QComboBox;
    box->setAccessibleName(name);
    box->addItems(labels);
    box->setCurrentIndex(static_cast<int>(value));
    m_form->addRow(name, box);
    connect(box, &QComboBox::activated, this, [this, &value](int index) {
        value = static_cast<Choice>(index);
        read();
    });
}

/// Its row appears once the source has said which names there are.
QComboBox *ImportDialog::addName(const QString &name, std::string &value)
{
    auto *box = new QComboBox;
    box->setAccessibleName(name);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_form->addRow(name, box);
    m_form->setRowVisible(box, false);
    connect(box, &QComboBox::activated, this, [this, box, &value] {
        value = box->currentText().toStdString();
        read();
    });
    return box;
}

void ImportDialog::addSequenceNumbers()
{
    auto *order = new QSpinBox;
    order->setRange(1, ReadOptions::MaxOrder);
    order->setValue(m_options.order);
    auto *smoothing = new QDoubleSpinBox;
    smoothing->setDecimals(3);
    smoothing->setSingleStep(0.5);
    smoothing->setValue(m_options.smoothing);
    m_form->addRow(tr("Observations in a state"), order);
    m_form->addRow(tr("Add to every count"), smoothing);
    const auto take = [this, order, smoothing] {
        m_options.order = order->value();
        m_options.smoothing = smoothing->value();
        read();
    };
    connect(order, &QSpinBox::valueChanged, this, take);
    connect(smoothing, &QDoubleSpinBox::valueChanged, this, take);
}

void ImportDialog::offerChoices(const AmbiguousInput &doubt)
{
    if (doubt.choices().empty())
        return;
    const bool areParts = doubt.choices().front() == doubt.remedy().part && doubt.remedy().column.empty();
    const auto fill = [&](QComboBox *box, const std::string &current) {
        box->clear();
        if (!areParts)
            box->addItem({});
        for (const std::string &choice : doubt.choices())
            box->addItem(toQt(choice));
        box->setCurrentText(toQt(current));
        m_form->setRowVisible(box, true);
    };
    fill(areParts ? m_part : m_column, areParts ? m_options.part : m_options.column);
    if (!areParts)
        fill(m_group, m_options.group);
}

void ImportDialog::read()
{
    m_open->setEnabled(false);
    m_outcome->setText(tr("Reading…"));
    m_reader.start([this, source = m_source, options = m_options](const Job &job) mutable {
        options.stop = job.stop;
        try {
            job.deliver([this, reading = readChain(source, options)] { showReading(reading); });
        } catch (const AmbiguousInput &doubt) {
            job.deliver([this, doubt] {
                offerChoices(doubt);
                showRefusal(toQt(doubt.cause()));
            });
        }
    });
}

void ImportDialog::showReading(const ChainReading &reading)
{
    constexpr int MostShown = 40;
    const int size = std::min(reading.chain.size(), MostShown);
    QStringList names;
    for (const std::string &name : std::span(reading.chain.names()).first(size))
        names << toQt(name).simplified();
    m_preview->setRowCount(size);
    m_preview->setColumnCount(size);
    m_preview->setHorizontalHeaderLabels(names);
    m_preview->setVerticalHeaderLabels(names);
    for (int row = 0; row < size; ++row) {
        for (int column = 0; column < size; ++column) {
            const double probability = reading.chain.transitions().at(row, column);
            auto *item = new QTableWidgetItem(briefNumber(probability));
            item->setTextAlignment(Qt::AlignCenter);
            item->setBackground(theme::blend(theme::paper(), theme::pairColour(), 0.5 * probability));
            m_preview->setItem(row, column, item);
        }
    }
    const QString count = size < reading.chain.size()
        ? tr("States: %1, of which the first %2 are shown. ").arg(reading.chain.size()).arg(size)
        : tr("States: %1. ").arg(size);
    m_outcome->setText(count + joinedSentences(reading.notices));
    m_outcome->setPalette({});
    m_open->setEnabled(true);
    m_open->setDefault(true);
}

void ImportDialog::showRefusal(const QString &cause)
{
    QPalette red;
    red.setColor(QPalette::WindowText, theme::bad());
    m_preview->setRowCount(0);
    m_preview->setColumnCount(0);
    m_outcome->setPalette(red);
    m_outcome->setText(cause);
}

} // namespace lockstep
