#include "ui/editor/GridModel.h"

#include "core/io/DelimitedText.h"
#include "core/io/Table.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QRect>

namespace lockstep {

GridModel::GridModel(Document &document, Side rows, Side columns)
    : m_document(document), m_shown(document.project()), m_rows(rows), m_columns(columns)
{
    connect(&document, &Document::changed, this, &GridModel::follow);
}

int GridModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : chainOf(Qt::Vertical).size();
}

int GridModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() || stateColumnCount() == 0 ? 0 : stateColumnCount() + extraColumnCount();
}

QVariant GridModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    switch (role) {
    case Qt::DisplayRole:
        return briefNumber(valueAt(index.row(), index.column()));
    case Qt::EditRole:
        return editableNumber(valueAt(index.row(), index.column()));
    case Qt::ToolTipRole:
        return plainToolTip(QString("(%1, %2): %3")
                                .arg(toQt(chainOf(Qt::Vertical).names()[index.row()]),
                                     toQt(chainOf(Qt::Horizontal).names()[index.column()]),
                                     shownNumber(valueAt(index.row(), index.column()), 12)));
    case Qt::TextAlignmentRole:
        return Qt::AlignCenter;
    default:
        return {};
    }
}

QVariant GridModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (section < 0 || section >= chainOf(orientation).size())
        return role == Qt::DisplayRole ? tr("Sum") : QVariant();
    if (role == Qt::ForegroundRole)
        return theme::colourOf(sideOf(orientation));
    const QString name = toQt(chainOf(orientation).names()[section]);
    if (role == Qt::ToolTipRole)
        return plainToolTip(name);
    constexpr int LongestShown = 9;
    if (role == Qt::DisplayRole)
        return name.size() > LongestShown ? name.simplified().left(LongestShown - 1) + u'…' : name.simplified();
    return role == Qt::EditRole ? name : QVariant();
}

Qt::ItemFlags GridModel::flags(const QModelIndex &index) const
{
    if (!index.isValid())
        return {};
    return index.column() < stateColumnCount() ? Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable
                                               : Qt::ItemIsEnabled;
}

bool GridModel::setHeaderData(int section, Qt::Orientation orientation, const QVariant &value, int /*role*/)
{
    return section < chainOf(orientation).size()
        && m_document.edit(
            tr("Rename State"),
            [&](Project &project) {
                project.renameState(sideOf(orientation), section, value.toString().toStdString());
            });
}

QString GridModel::copy(const QRect &cells) const
{
    Matrix values(cells.height(), cells.width());
    for (int row = 0; row < values.rows(); ++row)
        for (int column = 0; column < values.columns(); ++column)
            values(row, column) = valueAt(cells.top() + row, cells.left() + column);
    if (cells.size() == QSize(stateColumnCount(), rowCount()))
        return toQt(formatTable(values, chainOf(Qt::Vertical).names(), chainOf(Qt::Horizontal).names(), '\t'));
    return toQt(formatTable(values, {}, {}, '\t'));
}

void GridModel::paste(const QString &text, const QPoint &corner)
{
    std::vector<std::string> notices;
    m_document.edit(tr("Paste"), [&](Project &project) {
        const std::string bytes = text.toStdString();
        const std::vector<CellRow> rows = splitDelimited(bytes, "The clipboard");
        std::vector<Entry> entries;
        bool isBare = !rows.empty();
        for (const CellRow &row : rows) {
            for (int k = 0; k < std::ssize(row.cells); ++k) {
                isBare &= row.cells[k].kind == Cell::Kind::Number || row.cells[k].kind == Cell::Kind::Blank;
                entries.push_back({corner.y() + row.line - rows.front().line, corner.x() + k, row.cells[k].number});
            }
        }
        // An empty corner over a row of numbers is how a table with numbered states begins.
        const bool hasHeader = isBare && rows.size() > 1 && rows.front().cells.size() > 1
            && rows.front().cells.front().raw.empty()
            && std::ranges::all_of(rows.front().cells.begin() + 1, rows.front().cells.end(), [](const Cell &cell) {
                                   return cell.number == std::floor(cell.number) && !cell.raw.empty();
                               });
        if (isBare && !hasHeader && fitsAsEntries(entries))
            write(project, entries);
        else
            notices = replace(project, bytes);
    });
    if (!notices.empty())
        emit noticed(joinedSentences(notices));
}

bool GridModel::fitsAsEntries(const std::vector<Entry> &entries) const
{
    return std::ranges::all_of(
        entries, [this](const Entry &entry) { return entry.row < rowCount() && entry.column < stateColumnCount(); });
}

void GridModel::clear(const QModelIndexList &cells)
{
    std::vector<Entry> zeros;
    for (const QModelIndex &cell : cells)
        zeros.push_back({cell.row(), cell.column(), 0});
    m_document.edit(tr("Clear Cells"), [&](Project &project) { write(project, zeros); });
}

void GridModel::follow(const Changes &changes)
{
    if (!changes.problem())
        return;
    const bool hasNewShape = changes.isNewProject || m_document.chain(m_rows).size() != rowCount()
        || m_document.chain(m_columns).size() != stateColumnCount();
    if (hasNewShape)
        beginResetModel();
    m_shown = m_document.project();
    onProjectChanged();
    if (hasNewShape) {
        endResetModel();
    } else if (rowCount() > 0 && columnCount() > 0) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
        emit headerDataChanged(Qt::Vertical, 0, rowCount() - 1);
    }
}

} // namespace lockstep
