#include "ui/dialogs/RowChooser.h"

#include "core/io/content/RowSelection.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>

#include <utility>

namespace lockstep {

namespace {

/// Empty unless the rows begin with COLUMN=VALUE. Any others are shown as they are, as a range is.
std::string groupTitleIn(const std::string &rows)
{
    const std::string title = RowSelection::titleIn(rows);
    return rows.starts_with(title + '=') ? title : std::string();
}

} // namespace

RowChooser::RowChooser(Source source, Side side, const std::string &rows, bool wantsBoth)
    : m_source(std::move(source)), m_initial(rows), m_wantsBoth(wantsBoth), m_form(new QFormLayout(this)),
      m_way(new QComboBox), m_own(new QComboBox), m_other(new QComboBox),
      m_scanner([this](const QString &) { offerValues({}, {}); }) // the reading that follows says why
{
    m_form->setContentsMargins({});
    addField(m_form, tr("Rows"), m_way, tr("Two groups or two periods of one table can be X and Y"));
    addField(m_form, tr("For %1").arg(nameOf(side)), m_own,
             tr("A value of that column, rows such as 1:730, or conditions such as age<40#sex=m"));
    addField(m_form, tr("For %1").arg(nameOf(otherThan(side))), m_other, tr("Left empty, that chain stays as it is"));
    m_way->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (QComboBox *box : {m_own, m_other}) {
        box->setEditable(true);
        box->setInsertPolicy(QComboBox::NoInsert);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_form->setRowVisible(box, false);
        connect(box, &QComboBox::currentTextChanged, this, &RowChooser::changed);
    }
    m_other->lineEdit()->setPlaceholderText(tr("stays as it is"));
    m_form->setRowVisible(m_way, false);
    connect(m_way, &QComboBox::activated, this, [this] {
        m_wantsBoth = true;
        scan({});
    });
}

void RowChooser::offer(const Outline &outline, const ReadOptions &options)
{
    m_options = options;
    m_options.rows.clear();
    std::vector<std::string> titles = groupTitlesOf(outline, options);
    if (const std::string own = groupTitleIn(rows());
        !own.empty() && std::ranges::count(titles, own) == 0 && std::ranges::count(outline.titles, own) > 0)
        titles.push_back(own);
    m_form->setRowVisible(m_way, !outline.titles.empty());
    if (m_hasOffered && titles == m_titles)
        return;
    const std::string before = rows();
    const bool isFirst = !std::exchange(m_hasOffered, true);
    m_titles = titles;
    m_way->clear();
    m_way->addItems({tr("all"), tr("by range")});
    for (const std::string &title : m_titles)
        m_way->addItem(tr("by %1").arg(toQt(title).simplified()));
    const std::string title = groupTitleIn(before);
    const auto place = std::ranges::find(m_titles, title) - m_titles.begin();
    // A panel is likelier split by a group of its ids, and one long sequence by its periods.
    const auto group = std::ranges::find_if(m_titles, [&](const std::string &other) {
        return other != options.id && !(options.id + options.columns).empty();
    });
    if (!before.empty())
        m_way->setCurrentIndex(title.empty()                      ? Range
                                   : place < std::ssize(m_titles) ? FirstGroup + static_cast<int>(place)
                                                                  : All);
    else if (isFirst && m_wantsBoth && !outline.titles.empty())
        m_way->setCurrentIndex(group == m_titles.end() ? Range
                                                       : FirstGroup + static_cast<int>(group - m_titles.begin()));
    if (isFirst && m_way->currentIndex() != All) {
        const QString first = toQt(before.substr(title.empty() ? 0 : title.size() + 1));
        const QSignalBlocker blocker(m_own);
        m_own->setEditText(first);
        scan(first);
    }
}

void RowChooser::scan(const QString &first)
{
    constexpr std::size_t MostOffered = 200;
    const int way = m_way->currentIndex();
    m_form->setRowVisible(m_own, way != All);
    m_form->setRowVisible(m_other, way != All);
    if (way == All) {
        m_scanner.cancel();
        emit changed();
        return;
    }
    m_scanner.start([this, source = m_source, options = m_options,
                     title = way == Range ? "" : m_titles[way - FirstGroup], first](const Job &job) mutable {
        options.stop = job.stop;
        const ColumnValues found = groupsOf(source, options, title, MostOffered);
        QStringList values;
        for (const std::string &value : found.values)
            values << toQt(value);
        if (title.empty())
            values = {QString("1:%1").arg(found.rows / 2), QString("%1:%2").arg(found.rows / 2 + 1).arg(found.rows)};
        job.deliver([this, values, first] { offerValues(values, first); });
    });
}

void RowChooser::offerValues(const QStringList &values, const QString &first)
{
    for (QComboBox *box : {m_own, m_other}) {
        const QSignalBlocker blocker(box);
        box->clear();
        box->addItems(values);
        box->setEditText(box == m_own      ? (first.isEmpty() ? values.value(0) : first)
                             : m_wantsBoth ? values.value(1)
                                           : QString());
    }
    emit changed();
}

std::string RowChooser::selectionOf(const QString &value) const
{
    const int way = m_way->currentIndex();
    if (way <= All || value.trimmed().isEmpty())
        return {};
    return (way == Range ? "" : m_titles[way - FirstGroup] + '=') + value.trimmed().toStdString();
}

void RowChooser::setRows(const std::string &rows)
{
    if (rows == this->rows() || rows.empty())
        return;
    m_initial = rows;
    m_hasOffered = false;
}

std::string RowChooser::rows() const
{
    return m_hasOffered ? selectionOf(m_own->currentText()) : m_initial;
}

std::optional<std::string> RowChooser::otherRows() const
{
    std::string rows = selectionOf(m_other->currentText());
    return rows.empty() ? std::nullopt : std::optional(std::move(rows));
}

} // namespace lockstep
