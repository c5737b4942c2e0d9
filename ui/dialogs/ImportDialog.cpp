#include "ui/dialogs/ImportDialog.h"

#include "core/chain/Costs.h"
#include "core/io/read/Detection.h"
#include "ui/dialogs/BinsEditor.h"
#include "ui/dialogs/ChainPreview.h"
#include "ui/dialogs/ColumnRoles.h"
#include "ui/dialogs/KindChoice.h"
#include "ui/dialogs/ReadOptionsForm.h"
#include "ui/dialogs/ReadingCards.h"
#include "ui/dialogs/RowChooser.h"
#include "ui/dialogs/SheetView.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabBar>
#include <QTabWidget>

namespace lockstep {

namespace {

EntryList::Shape shapeAskedFor(const ReadOptions &options)
{
    using enum EntryList::Shape;
    const DataKind kind = kindAskedFor(options);
    return kind == DataKind::Moves ? Edges
        : kind == DataKind::Matrix ? Matrix
        : options.namesRecords()   ? Records
                                   : Sequences;
}

DataKind kindOf(const ChainReading &reading, const ReadOptions &options)
{
    using enum EntryList::Shape;
    return reading.shape == Matrix ? DataKind::Matrix
        : reading.shape == Edges   ? DataKind::Moves
                                   : std::max(DataKind::Sequences, kindAskedFor(options));
}

} // namespace

ImportDialog::ImportDialog(const Source &source, const AmbiguousInput *doubt, QWidget *parent, const ImportStart &start)
    : QDialog(parent), m_source(source.withoutPart()), m_side(start.side), m_partner(start.partner),
      m_wantsBoth(start.wantsBoth), m_takesFirstRemedy(!doubt && !start.options), m_heading(plainLabel()),
      m_choices(new QVBoxLayout), m_kind(new KindChoice), m_columns(new ColumnRoles), m_sheet(new SheetView),
      m_views(new QTabWidget), m_cards(new ReadingCards), m_command(new QLineEdit), m_bins(new BinsEditor),
      m_previews{new ChainPreview(tr("Preview")), new ChainPreview(tr("Preview of the other chain"))},
      m_doubts(plainLabel()), m_outcome(plainLabel()), m_reader(std::bind_front(&ImportDialog::showRefusal, this))
{
    setWindowTitle(tr("How to Read It"));
    ReadOptions first = doubt ? doubt->remedy() : start.options.value_or(usualOptionsFor(source));
    PathChoice(source.part()).complete(first);
    if (m_side) {
        m_rows = new RowChooser(m_source, *m_side, first.rows, start.wantsBoth);
        m_choices->addWidget(m_rows);
        connect(m_rows, &RowChooser::changed, this, &ImportDialog::read);
    }
    m_choices->addStretch();
    QPalette caution = m_doubts->palette();
    caution.setColor(QPalette::Window, theme::blend(theme::paper(), theme::caution(), 0.2));
    m_doubts->setPalette(caution);
    m_doubts->setAutoFillBackground(true);
    m_doubts->setMargin(4);
    m_doubts->hide();
    m_outcome->setAlignment(Qt::AlignTop);
    m_outcome->setMinimumHeight(3 * fontMetrics().height());
    m_previews[1]->hide();
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    m_open = buttons->button(QDialogButtonBox::Open);

    auto *chains = new QHBoxLayout;
    chains->addWidget(m_previews[m_side == Side::Y ? 1 : 0], 1);
    chains->addWidget(m_previews[m_side == Side::Y ? 0 : 1], 1);
    auto *views = new QVBoxLayout;
    m_views->addTab(m_columns, tr("Choose columns"));
    m_views->addTab(m_sheet, tr("Drag over cells"));
    describe(m_views->tabBar(), tr("Ways to point"), tr("Give each column a role, or take a block of cells"));
    describe(m_command, tr("Command line"), tr("This reads the file in the same way"));
    m_command->setReadOnly(true);
    m_command->setObjectName("command");
    views->addWidget(m_kind);
    views->addWidget(m_views, 3);
    views->addWidget(m_bins);
    views->addLayout(chains, 2);
    auto *middle = new QHBoxLayout;
    middle->addLayout(m_choices);
    middle->addLayout(views, 1);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_heading);
    layout->addWidget(m_cards);
    layout->addLayout(middle, 1);
    layout->addWidget(m_doubts);
    layout->addWidget(m_outcome);
    auto *foot = new QHBoxLayout;
    foot->addWidget(m_command, 1);
    foot->addWidget(buttons);
    layout->addLayout(foot);
    resize(72 * fontMetrics().height(), 40 * fontMetrics().height());

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_columns, &ColumnRoles::roleChanged, this, [this] {
        if (!m_isBinningChosen) // the new column may not be of measurements
            m_bins->setBinning({});
        m_form->change([this](ReadOptions &options) { m_columns->applyTo(options); });
    });
    connect(m_bins, &BinsEditor::changed, this, [this] {
        m_isBinningChosen = true;
        m_takesFirstRemedy = false;
        read();
    });
    connectPointing();
    startFrom(first, doubt);
}

void ImportDialog::connectPointing()
{
    // A block is another table, so what was said of the old one's columns no longer holds.
    connect(m_sheet, &SheetView::cellsChosen, this, [this](const std::string &cells) {
        const ReadOptions old = m_form->options();
        m_takesFirstRemedy = false;
        m_cards->present({});
        m_heading->setText(withoutFolder(toQt(m_source.name())));
        startFrom({.transpose = old.transpose, .deadEnds = old.deadEnds, .part = old.part, .cells = cells}, nullptr);
    });
    connect(m_kind, &KindChoice::chosen, this, [this](DataKind kind, const ReadOptions &options) {
        m_takesFirstRemedy = false;
        m_cards->present({});
        m_heading->setText(withoutFolder(toQt(m_source.name())));
        const bool isBlock = kind == DataKind::Matrix && m_sheet->rowCount() > 0;
        m_views->setCurrentWidget(isBlock ? static_cast<QWidget *>(m_sheet) : m_columns);
        startFrom(options, nullptr);
    });
    connect(m_cards, &ReadingCards::chosen, this, [this](const ReadOptions &options) {
        m_takesFirstRemedy = false;
        if (m_rows)
            m_rows->setRows(options.rows);
        startFrom(options, nullptr);
    });
}

void ImportDialog::startFrom(ReadOptions options, const AmbiguousInput *doubt)
{
    if (doubt || !m_form)
        m_heading->setText(withoutFolder(toQt(doubt ? doubt->cause() : m_source.name())));
    if (doubt) {
        m_cards->present(doubt->remedies());
        m_firstDoubt = *doubt;
    }
    if (doubt && options.binning.isGiven() && m_partner && m_partner->options.binning.isGiven())
        options.binning = m_partner->options.binning;
    m_bins->setBinning(options.binning);
    m_bins->setVisible(options.binning.isGiven());
    options.bins = nullptr;
    delete m_form;
    m_form = new ReadOptionsForm(m_source, std::move(options), ReadOptionsForm::Purpose::Chain);
    m_choices->insertWidget(m_rows ? 1 : 0, m_form);
    if (m_firstDoubt)
        m_form->offerChoices(*m_firstDoubt);
    connect(m_form, &ReadOptionsForm::changed, this, [this] {
        m_takesFirstRemedy = false;
        read();
    });
    read();
}

ReadOptions ImportDialog::options() const
{
    ReadOptions options = m_form->options();
    options.rows = m_rows ? m_rows->rows() : options.rows;
    options.binning = m_bins->binning();
    return options;
}

Settlement ImportDialog::settlement() const
{
    Settlement settled{options()};
    if (const auto rows = m_rows ? m_rows->otherRows() : std::nullopt)
        settled.other.emplace(settled.options).rows = *rows;
    else if (const std::string part = m_form->otherPart(); !part.empty())
        settled.other.emplace(settled.options).part = part;
    return settled;
}

bool ImportDialog::isReading() const
{
    return m_reader.isBusy() || (m_rows && m_rows->isBusy());
}

QString ImportDialog::withoutFolder(QString text) const
{
    return text.replace(toQt(m_source.name()), QFileInfo(toQt(m_source.name())).fileName());
}

void ImportDialog::read()
{
    m_open->setEnabled(false);
    m_outcome->setText(tr("Reading…"));
    m_cards->mark(options());
    m_command->setText("lockstep-cli inspect "
                       + toQt(commandLineWords(QFileInfo(toQt(m_source.name())).fileName().toStdString(), options())));
    m_reader.start([this, source = m_source, partner = m_partner, settled = settlement(),
                    takesRemedy = m_takesFirstRemedy](const Job &job) mutable {
        settled.options.stop = job.stop;
        try {
            const auto findOutline = [&, this] {
                job.deliver([this, outline = outlineOf(source, settled.options), options = settled.options] {
                    showOutline(outline, options);
                });
            };
            // A remedy changes which columns are in use, and so which are offered as groups.
            if (!takesRemedy)
                findOutline();
            std::vector<ChainSource> chains{{source, settled.options}};
            if (settled.other)
                chains.push_back({source, *settled.other});
            else if (partner)
                chains.push_back(*partner);
            for (ChainSource &chain : chains) {
                chain.options.binning = settled.options.binning;
                chain.options.stop = job.stop;
            }
            job.deliver([this, bins = shareBins(chains)] { m_bins->showBins(bins); });
            std::vector<ChainReading> readings{readChain(source, chains[0].options)};
            if (takesRemedy)
                findOutline();
            if (settled.other)
                readings.push_back(readChain(source, chains[1].options));
            job.deliver([this, readings] { showReadings(readings); });
        } catch (const AmbiguousInput &doubt) {
            job.deliver([this, doubt] {
                if (std::exchange(m_takesFirstRemedy, false)) {
                    startFrom(doubt.remedy(), &doubt);
                    return;
                }
                if (doubt.remedy().binning.isGiven() && doubt.remedy().column == options().column && binIfMeasured())
                    return;
                m_form->offerChoices(doubt);
                m_cards->present(doubt.remedies());
                m_cards->mark(options());
                showRefusal(toQt(doubt.cause()));
            });
        }
    });
}

void ImportDialog::showOutline(const Outline &outline, const ReadOptions &options)
{
    // Where no column has been given a role, it is likelier that a block is wanted.
    if (m_sheet->rowCount() == 0 && !outline.sheet.empty() && shapeAskedFor(options) == EntryList::Shape::Matrix)
        m_views->setCurrentWidget(m_sheet);
    m_sheet->present(outline.sheet, options.cells);
    m_views->setTabVisible(m_views->indexOf(m_sheet), !outline.sheet.empty());
    m_kind->setOutline(outline);
    m_columns->showOutline(outline);
    m_columns->showRoles(options, {});
    if (m_rows)
        m_rows->offer(outline, options);
    if (m_side && outline.titles.empty()) // a table is split by its rows
        m_form->offerOtherPart(tr("For %1").arg(nameOf(otherThan(*m_side))), m_wantsBoth);
}

bool ImportDialog::binIfMeasured()
{
    m_bins->show();
    if (m_isBinningChosen || m_bins->binning().isGiven())
        return false;
    const Binning shared = m_partner ? m_partner->options.binning : Binning();
    m_bins->setBinning(shared.isGiven() ? shared : Binning{Binning::UsualCount});
    read();
    return true;
}

void ImportDialog::showReadings(const std::vector<ChainReading> &readings)
{
    m_takesFirstRemedy = false;
    const ChainReading &own = readings.front();
    if (std::ranges::count(own.notices, Notice::Kind::Unbinned, &Notice::kind) > 0 && binIfMeasured())
        return;
    m_bins->setVisible(m_bins->binning().isGiven()
                       || (own.sequences.count > 0 && !levelsOf({own.symbols().letters()}).empty()));
    Notices notices;
    for (std::size_t k = 0; k < readings.size(); ++k) {
        const Side side = (m_side == Side::Y) == (k == 0) ? Side::Y : Side::X;
        m_previews.at(k)->showChain(
            readings[k].chain, m_side ? tr("%1: %2").arg(nameOf(side), toQt(readings[k].origin.title)) : QString());
        for (const Notice &notice : readings[k].notices)
            if (std::ranges::count(notices, notice) == 0)
                notices.push_back(notice);
    }
    m_previews[1]->setVisible(readings.size() > 1);
    m_columns->showRoles(options(), readings.front().roles);
    m_kind->present(kindOf(own, options()), options());
    m_form->showOnlyFor(own.shape);
    m_doubts->setText(takeDoubts(notices));
    m_doubts->setHidden(m_doubts->text().isEmpty());
    setPlainText(m_outcome, joinedSentences(notices), false);
    m_open->setEnabled(true);
    m_open->setDefault(true);
}

void ImportDialog::showRefusal(const QString &cause)
{
    for (ChainPreview *preview : m_previews)
        preview->clear();
    m_doubts->hide();
    m_kind->present(kindAskedFor(options()), options());
    m_form->showOnlyFor(shapeAskedFor(options()));
    setPlainText(m_outcome, withoutFolder(cause), true);
    if (std::exchange(m_takesFirstRemedy, false)) // so that the file's lines are shown all the same
        read();
}

} // namespace lockstep
