#include "ui/dialogs/ImportDialog.h"

#include "ui/dialogs/ReadOptionsForm.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>

namespace lockstep {
ImportDialog::ImportDialog(Source source, const AmbiguousInput *doubt, QWidget *parent)
    : QDialog(parent), m_source(std::move(source)),
      m_form(new ReadOptionsForm(m_source, doubt ? doubt->remedy() : usualOptionsFor(m_source),
                                 ReadOptionsForm::Purpose::Chain)),
      m_preview(new QTableWidget), m_outcome(plainLabel())
{
    setWindowTitle(tr("How to Read It"));
    if (doubt)
        m_form->offerChoices(*doubt);
    describe(m_preview, tr("Preview"), tr("The matrix that these choices give"));
    m_preview->setTabKeyNavigation(false);
    m_preview->setEditTriggers(QTableWidget::NoEditTriggers);
    m_preview->horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance("0.0000000"));
    m_preview->verticalHeader()->setMaximumWidth(8 * fontMetrics().height());
    m_outcome->setAlignment(Qt::AlignTop);
    m_outcome->setMinimumHeight(3 * fontMetrics().height());
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    m_open = buttons->button(QDialogButtonBox::Open);
    auto *middle = new QHBoxLayout;
    middle->addWidget(m_form);
    middle->addWidget(m_preview, 1);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel(toQt(doubt ? doubt->cause() : m_source.name())));
    layout->addLayout(middle, 1);
    layout->addWidget(m_outcome);
    layout->addWidget(buttons);
    resize(62 * fontMetrics().height(), 30 * fontMetrics().height());

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_form, &ReadOptionsForm::changed, this, &ImportDialog::read);
    connect(&m_reader, &JobRunner::failed, this, &ImportDialog::showRefusal);
    read();
}

const ReadOptions &ImportDialog::options() const
{
    return m_form->options();
}

void ImportDialog::read()
{
    m_open->setEnabled(false);
    m_outcome->setText(tr("Reading…"));
    m_reader.start([this, source = m_source, options = options()](const Job &job) mutable {
        options.stop = job.stop;
        try {
            job.deliver([this, reading = readChain(source, options)] { showReading(reading); });
        } catch (const AmbiguousInput &doubt) {
            job.deliver([this, doubt] {
                m_form->offerChoices(doubt);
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
    setPlainText(m_outcome, count + joinedSentences(reading.notices), false);
    m_open->setEnabled(true);
    m_open->setDefault(true);
}

void ImportDialog::showRefusal(const QString &cause)
{

    m_preview->setRowCount(0);
    m_preview->setColumnCount(0);
    setPlainText(m_outcome, cause, true);
}

} // namespace lockstep
