#include "ui/dialogs/ReadOptionsForm.h"

#include "core/base/Text.h"
#include "core/io/formats/Midi.h"
#include "core/io/read/Accounting.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QSpinBox>

#include <array>

namespace lockstep {

ReadOptionsForm::ReadOptionsForm(const Source &source, ReadOptions options, Purpose purpose)
    : m_options(std::move(options)), m_purpose(purpose), m_form(new QFormLayout(this)),
      m_trackReader([this](const QString &cause) {
          m_tracks->setWordWrap(true);
          m_tracks->addItem(tr("The tracks could not be listed. %1").arg(cause));
      })
{
    m_form->setContentsMargins({});
    m_part = addName(tr("Sheet, variable or graph"), tr("The part of the file to read"), m_options.part);
    m_column = addName(tr("Column"), tr("The one that holds the observations"), m_options.column);
    m_id =
        addName(tr("One sequence for each"), tr("All rows with one value in this column are a sequence"), m_options.id);
    if (isMidi(source)) {
        m_tracks = described(new QListWidget, tr("Tracks"),
                             tr("The tracks to take notes from. Percussion is always left out."));
        m_tracks->setMinimumSize(18 * fontMetrics().height(), 5 * fontMetrics().height());
        m_tracks->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        m_form->addRow(m_tracks);
        m_trackReader.start(
            [this, source](const Job &job) { job.deliver([this, file = parseMidi(source)] { offerTracks(file); }); });
    } else {
        addMeaningRow();
        addTextRows();
        if (purpose == Purpose::Chain)
            addTableRows();
        m_rowOfOption["repeat"] = addChoice(tr("At its end, a sequence"), tr("One that repeats has no dead end"),
                                            {tr("stops"), tr("begins again")}, m_options.repeats);
    }
    if (purpose == Purpose::Chain)
        addEstimationRows();
}

QComboBox *ReadOptionsForm::addChoice(const QString &name, const QString &toolTip, const QStringList &labels,
                                      int current, const std::function<void(int)> &take)
{
    auto *box = new QComboBox;
    box->addItems(labels);
    box->setCurrentIndex(current);
    addField(m_form, name, box, toolTip);
    connect(box, &QComboBox::activated, this, [this, take](int index) {
        take(index);
        emit changed();
    });
    return box;
}

template <typename Choice>
QComboBox *ReadOptionsForm::addChoice(const QString &name, const QString &toolTip, const QStringList &labels,
                                      Choice &value)
{
    return addChoice(name, toolTip, labels, static_cast<int>(value),
                     [&value](int index) { value = static_cast<Choice>(index); });
}

QComboBox *ReadOptionsForm::addName(const QString &name, const QString &toolTip, std::string &value)
{
    QComboBox *box = addChoice(name, toolTip, {}, -1, [](int) {});
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_form->setRowVisible(box, false);
    connect(box, &QComboBox::currentTextChanged, this, [&value](const QString &text) { value = text.toStdString(); });
    return box;
}

void ReadOptionsForm::change(const std::function<void(ReadOptions &)> &edit)
{
    edit(m_options);
    emit changed();
}

void ReadOptionsForm::addMeaningRow()
{
    if (m_purpose == Purpose::Observations) {
        addChoice(tr("Read as"), tr("Numbers in rows could be a matrix too"), {tr("automatic"), tr("a sequence")},
                  m_options.as == ReadAs::Sequence ? 1 : 0,
                  [this](int index) { m_options.as = index == 1 ? ReadAs::Sequence : ReadAs::Automatic; });
        return;
    }
    std::array meanings{ReadAs::Automatic, ReadAs::Weights, ReadAs::Rates, ReadAs::Log, ReadAs::Sequence};
    if (m_options.as == ReadAs::Matrix || m_options.as == ReadAs::Edges) // a kind of table leaves the numbers open
        meanings.front() = m_options.as;
    m_meaning = addChoice(tr("Its numbers are"), tr("What the numbers in the file mean"),
                          {tr("what they seem to be"), tr("weights, to divide by their sums"),
                           tr("rates in continuous time"), tr("logarithms of probabilities"), tr("observations")},
                          static_cast<int>(std::ranges::find(meanings, m_options.as) - meanings.begin()),
                          [this, meanings](int index) { m_options.as = meanings.at(index); });
}

void ReadOptionsForm::addTextRows()
{
    auto *step = new QLineEdit(m_options.timeStep == ReadOptions::Continuous ? QString("continuous")
                                   : m_options.timeStep > 0                  ? editableNumber(m_options.timeStep)
                                                                             : QString());
    addField(m_form, tr("Time step"), step,
             tr("Rates G are read as the chain exp(step·G). With the word continuous, they stay in continuous time."));
    connect(step, &QLineEdit::textEdited, this, [this](const QString &text) {
        change([&text](ReadOptions &options) {
            options.timeStep = text.trimmed() == "continuous" ? ReadOptions::Continuous
                                                              : parseNumber(text.toStdString(), true).value_or(0);
        });
    });
    const auto showStep = [this, step] { m_form->setRowVisible(step, m_options.as == ReadAs::Rates); };
    connect(this, &ReadOptionsForm::changed, this, showStep);
    showStep();

    m_rowOfOption["header"] =
        addChoice(tr("The first line is"), tr("Whether it names the columns"),
                  {tr("what it seems to be"), tr("a header"), tr("data")},
                  !m_options.header       ? 0
                      : *m_options.header ? 1
                                          : 2,
                  [this](int index) { m_options.header = index == 0 ? std::nullopt : std::optional(index == 1); });
    QStringList codes;
    for (const std::string &code : m_options.missing)
        codes << toQt(code);
    auto *missing = new QLineEdit(codes.join(", "));
    m_rowOfOption["missing"] = missing;
    missing->setPlaceholderText(tr("blank or NA"));
    addField(m_form, tr("Not observed"), missing,
             tr("More codes for a missing observation, such as -1, with commas between"));
    connect(missing, &QLineEdit::textEdited, this, [this](const QString &text) {
        m_options.missing.clear();
        for (const QString &code : text.split(',', Qt::SkipEmptyParts))
            m_options.missing.push_back(code.trimmed().toStdString());
        emit changed();
    });
}

void ReadOptionsForm::addTableRows()
{
    addChoice(tr("Moves start from"), tr("Most tools have a row for each state that a move starts from"),
              {tr("the rows"), tr("the columns")}, m_options.transpose);
    addChoice(tr("A state with no way out"), tr("A chain must have a next step from every state"),
              {tr("is an error"), tr("stays where it is"), tr("restarts anywhere"), tr("is dropped")},
              m_options.deadEnds);
    m_rowOfOption["directed"] =
        addChoice(tr("Listed edges go"), tr("A list of edges does not say whether they have a direction"),
                  {tr("as they seem to"), tr("one way"), tr("both ways")}, m_options.direction);
}

void ReadOptionsForm::addEstimationRows()
{
    m_rowOfOption["fit"] = addChoice(
        tr("A sequence gives"), tr("The hidden model is the paper's: three layers of five states"),
        {tr("a chain of its symbols"), tr("a hidden Markov model")}, m_options.fit ? 1 : 0,
        [this](int index) { m_options.fit = index == 1 ? std::optional(FitOptions::ofThePaper()) : std::nullopt; });
    QSpinBox *order = addCountField(m_form, tr("Observations in a state"), tr("The order of the chain"),
                                    m_options.order, 1, ReadOptions::MaxOrder);
    auto *smoothing = new QDoubleSpinBox;
    m_rowOfOption["order"] = order;
    m_rowOfOption["smoothing"] = smoothing;
    smoothing->setDecimals(3);
    smoothing->setSingleStep(0.5);
    smoothing->setValue(m_options.smoothing);
    addField(m_form, tr("Add to every count"), smoothing, tr("Gives moves that were never seen a small chance"));
    connect(order, &QSpinBox::valueChanged, this, &ReadOptionsForm::changed);
    connect(smoothing, &QDoubleSpinBox::valueChanged, this, [this](double value) {
        m_options.smoothing = value;
        emit changed();
    });
}

void ReadOptionsForm::showOnlyFor(EntryList::Shape shape)
{
    if (m_meaning)
        m_form->setRowVisible(m_meaning, shape != EntryList::Shape::Records || m_options.as != ReadAs::Automatic);
    const OptionWords given = wordsOf(m_options);
    for (const auto &[option, row] : m_rowOfOption) {
        const auto isThis = [&name = option](const auto &word) {
            return word.first.ends_with(name);
        }; // "undirected" too
        m_form->setRowVisible(row, appliesTo(shape, option) || std::ranges::any_of(given, isThis));
    }
}

void ReadOptionsForm::offerChoices(const AmbiguousInput &doubt)
{
    const bool areParts = std::ranges::count(doubt.choices(), doubt.remedy().part) > 0 && !doubt.remedy().part.empty();
    if (doubt.choices().empty() || (!areParts && m_purpose == Purpose::Chain))
        return;
    const auto fill = [&](QComboBox *box, const std::string &current) {
        const QSignalBlocker blocker(box);
        box->clear();
        if (!areParts)
            box->addItem({});
        for (const std::string &choice : doubt.choices())
            box->addItem(toQt(choice));
        box->setCurrentIndex(box->findText(toQt(current)));
        m_form->setRowVisible(box, true);
    };
    fill(areParts ? m_part : m_column, areParts ? m_options.part : m_options.column);
    if (!areParts)
        fill(m_id, m_options.id);
}

void ReadOptionsForm::offerOtherPart(const QString &name, bool isWanted)
{
    if (m_otherPart || m_part->count() < 2)
        return;
    m_otherPart = described(new QComboBox, name, tr("Another part of the file, for the other chain"));
    m_otherPart->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_otherPart->addItem(tr("stays as it is"));
    for (int part = 0; part < m_part->count(); ++part)
        m_otherPart->addItem(m_part->itemText(part), m_part->itemText(part));
    m_form->insertRow(1, name, m_otherPart);
    setTabOrder(m_part, m_otherPart);
    connect(m_otherPart, &QComboBox::currentIndexChanged, this, &ReadOptionsForm::changed);
    if (isWanted)
        m_otherPart->setCurrentIndex(1 + (m_part->currentIndex() + 1) % m_part->count());
}

std::string ReadOptionsForm::otherPart() const
{
    return m_otherPart ? m_otherPart->currentData().toString().toStdString() : std::string();
}

void ReadOptionsForm::offerAndChoose(const AmbiguousInput &doubt)
{
    const ReadOptions &remedy = doubt.remedy();
    const bool isNew = !doubt.choices().empty() && (remedy.part != m_options.part ? m_part : m_column)->count() == 0;
    if (isNew)
        for (const auto field :
             {&ReadOptions::part, &ReadOptions::column, &ReadOptions::id, &ReadOptions::time, &ReadOptions::columns})
            m_options.*field = remedy.*field;
    offerChoices(doubt);
    if (isNew)
        emit changed();
}

void ReadOptionsForm::offerTracks(const MidiFile &file)
{
    const QStringList chosen = toQt(m_options.part).split(',', Qt::SkipEmptyParts);
    int number = 0;
    for (const MidiTrack &track : file.tracks) {
        const QString id = QString::number(++number);
        if (track.notes.empty())
            continue;
        auto *item = new QListWidgetItem(
            tr("Track %1, %2 notes  %3").arg(id, QString::number(track.notes.size()), toQt(track.name).simplified()),
            m_tracks);
        item->setData(Qt::UserRole, id);
        item->setCheckState(chosen.isEmpty() || chosen.contains(id) ? Qt::Checked : Qt::Unchecked);
    }
    connect(m_tracks, &QListWidget::itemChanged, this, [this](QListWidgetItem *toggled) {
        QStringList ids;
        for (int row = 0; row < m_tracks->count(); ++row)
            if (m_tracks->item(row)->checkState() == Qt::Checked)
                ids << m_tracks->item(row)->data(Qt::UserRole).toString();
        if (ids.isEmpty()) {
            toggled->setCheckState(Qt::Checked);
            return;
        }
        m_options.part = ids.join(',').toStdString();
        emit changed();
    });
}

} // namespace lockstep
