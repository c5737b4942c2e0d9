#include "ui/dialogs/ColumnRoles.h"

#include "core/base/Text.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QHeaderView>

namespace lockstep {

ColumnRoles::ColumnRoles()
{
    describe(this, tr("First lines"), tr("The beginning of the file, and what each column is read as"));
    setTabKeyNavigation(false);
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setWordWrap(false);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    horizontalHeader()->setDefaultSectionSize(6 * fontMetrics().height());
}

void ColumnRoles::showOutline(const Outline &outline)
{
    constexpr int MostColumns = 200;
    constexpr int LongestText = 200;
    if (outline.titles == m_titles && outline.rows == m_rows)
        return;
    m_titles = outline.titles;
    m_rows = outline.rows;
    m_boxes.clear();
    const bool hasColumns = !m_titles.empty();
    setRowCount(0);
    setColumnCount(std::clamp(static_cast<int>(m_titles.size()), 1, MostColumns));
    setRowCount(static_cast<int>(m_rows.size()) + (hasColumns ? 1 : 0));
    horizontalHeader()->setVisible(hasColumns);
    horizontalHeader()->setStretchLastSection(columnCount() == 1);
    setShowGrid(hasColumns);
    for (int column = 0; column < columnCount(); ++column) {
        for (int row = 0; row < std::ssize(m_rows); ++row)
            setItem(row + (hasColumns ? 1 : 0), column,
                    new QTableWidgetItem(toQt(m_rows[row][column]).left(LongestText).simplified()));
        if (!hasColumns)
            continue;
        const QString title = toQt(m_titles[column]).left(LongestText).simplified();
        setHorizontalHeaderItem(column, new QTableWidgetItem(title));
        auto *box =
            described(new QComboBox, tr("Role of %1").arg(title),
                      tr("States: the observations. Steps: the first and last column of a sequence in each row."));
        box->addItems({QString(), tr("states"), tr("steps"), tr("id"), tr("time"), tr("from"), tr("to"), tr("weight")});
        setCellWidget(0, column, box);
        setRowHeight(0, box->sizeHint().height());
        m_boxes.push_back(box);
        connect(box, &QComboBox::activated, this,
                [this, column](int index) { choose(column, static_cast<Use>(index)); });
    }
}

std::string ColumnRoles::nameOf(int column) const
{
    const std::string &title = m_titles[column];
    return !title.empty() && std::ranges::count(m_titles, title) == 1 ? title : std::to_string(column + 1);
}

void ColumnRoles::showRoles(const ReadOptions &options, const std::map<std::string, Role> &found)
{
    const std::map<Role, Use> useOf{{Role::State, options.column.empty() ? Steps : States},
                                    {Role::Id, Id},
                                    {Role::Time, Time},
                                    {Role::Source, From},
                                    {Role::Target, To},
                                    {Role::Weight, Weight}};
    const bool hasUnused = !found.empty() || options.namesRecords() || !options.from.empty();
    for (int column = 0; column < std::ssize(m_boxes); ++column) {
        const std::string name = nameOf(column);
        const auto role = found.find(m_titles[column]);
        const bool isEndOfSteps = options.columns.starts_with(name + ':') || options.columns.ends_with(':' + name);
        const Use use = role != found.end() ? useOf.at(role->second)
            : name == options.column        ? (options.from.empty() ? States : Weight)
            : name == options.weight        ? Weight
            : isEndOfSteps                  ? Steps
            : name == options.id            ? Id
            : name == options.time          ? Time
            : name == options.from          ? From
            : name == options.to            ? To
                                            : Unused;
        m_boxes[column]->setItemText(Unused, hasUnused ? tr("not used") : tr("automatic"));
        m_boxes[column]->setCurrentIndex(use);
        for (int row = 1; row < rowCount(); ++row)
            item(row, column)
                ->setForeground(use == Unused && hasUnused ? theme::faded(theme::mutedInk(), 0.7) : theme::ink());
    }
}

void ColumnRoles::choose(int column, Use use)
{
    // The columns of sequences, of a wide table and of edges do not mix. Any of them may have weights.
    const auto familyOf = [](int role) { return role == Steps ? 0 : role >= From ? 1 : 2; };
    for (int other = 0; other < std::ssize(m_boxes) && use != Unused; ++other) {
        const int role = m_boxes[other]->currentIndex();
        if (other != column
            && ((familyOf(role) != familyOf(use) && role != Weight && use != Weight) || (role == use && use != Steps)))
            m_boxes[other]->setCurrentIndex(Unused);
    }
    emit roleChanged();
}

void ColumnRoles::applyTo(ReadOptions &options) const
{
    std::map<int, std::string> first;
    std::vector<int> steps;
    for (int column = 0; column < std::ssize(m_boxes); ++column) {
        first.try_emplace(m_boxes[column]->currentIndex(), nameOf(column));
        if (m_boxes[column]->currentIndex() == Steps)
            steps.push_back(column);
    }
    const bool isOfEdges = first.contains(From) || first.contains(To);
    options.unweighted = !first.contains(Weight) && (isOfEdges || options.unweighted);
    options.column = isOfEdges ? "" : first[States];
    options.weight = first[Weight];
    // One or two are the ends of a range. More are taken as they are, with any gaps.
    if (steps.size() > 2 && steps.back() - steps.front() >= std::ssize(steps))
        options.columns = withCommas(steps, [this](int column) {
            return nameOf(column).find(',') == std::string::npos ? nameOf(column) : concat(column + 1);
        });
    else
        options.columns = steps.empty() ? "" : first[Steps] + ':' + (steps.size() == 1 ? "" : nameOf(steps.back()));
    options.id = first[Id];
    options.time = first[Time];
    options.from = first[From];
    options.to = first[To];
    options.group.clear();
}

} // namespace lockstep
