#include "ui/editor/GridModel.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/Table.h"
#include "core/io/text/DelimitedText.h"
#include "ui/document/DenseLimits.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QRect>

namespace lockstep {

GridModel::GridModel(Document &document) : m_document(document), m_shown(document.project())
{
    connect(&document, &Document::changed, this, &GridModel::follow);
}

int GridModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : countIn(m_shown, Qt::Vertical);
}

int GridModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() || stateColumnCount() == 0 ? 0 : stateColumnCount() + extraColumnCount();
}

QVariant GridModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const QString formula = formulaAt(index.row(), index.column());
    if (!formula.isEmpty() && (role == Qt::DisplayRole || role == Qt::EditRole))
        return formula;
    switch (role) {
    case Qt::DisplayRole:
        return briefNumber(valueAt(index.row(), index.column()));
    case Qt::EditRole:
        return editableNumber(valueAt(index.row(), index.column()));
    case Qt::ToolTipRole:
        return plainToolTip(QString("(%1, %2): %3")
                                .arg(toQt(nameAt(Qt::Vertical, index.row())),
                                     toQt(nameAt(Qt::Horizontal, index.column())),
                                     shownNumber(valueAt(index.row(), index.column()), 12)));
    case Qt::TextAlignmentRole:
        return Qt::AlignCenter;
    default:
        return {};
    }
}

QVariant GridModel::probabilityData(const QModelIndex &index, int role) const
{
    const double probability = valueAt(index.row(), index.column());
    if (role == Qt::BackgroundRole)
        return theme::blend(ColourScale().colourOf(0), theme::colourOf(sideOf(Qt::Vertical)), 0.45 * probability);
    if (role == Qt::ForegroundRole)
        return probability > 0 || !formulaAt(index.row(), index.column()).isEmpty() ? theme::ink()
                                                                                    : theme::faded(theme::ink(), 0.3);
    return GridModel::data(index, role);
}

QVariant GridModel::sumData(double total, int role) const
{
    const bool isLaw = isTotalOfLaw(total);
    const bool isMistake = !isLaw && total != 0; // an empty row is only waiting for its numbers
    switch (role) {
    case Qt::DisplayRole:
        return isLaw ? "1" : tr("Fix %1").arg(shownNumber(total, 3));
    case Qt::ToolTipRole:
        return isLaw ? QVariant() : tr("This row sums to %1. Click to make it 1.").arg(shownNumber(total, 12));
    case Qt::ForegroundRole:
        return isMistake ? theme::bad() : theme::mutedInk();
    case Qt::BackgroundRole:
        return theme::blend(theme::paper(), theme::bad(), isMistake ? 0.16 : 0);
    case Qt::TextAlignmentRole:
        return Qt::AlignCenter;
    default:
        return {};
    }
}

double GridModel::Entry::probability() const
{
    if (value < 0 || value > 1)
        throw InputError(concat("A probability lies between 0 and 1, and ", value, " does not."));
    return value;
}

std::vector<std::string> GridModel::namesOf(Qt::Orientation orientation) const
{
    std::vector<std::string> names(countIn(m_shown, orientation));
    for (int section = 0; section < std::ssize(names); ++section)
        names[section] = nameAt(orientation, section);
    return names;
}

QVariant GridModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (section < 0 || section >= countIn(m_shown, orientation))
        return role == Qt::DisplayRole ? tr("Sum") : QVariant();
    if (role == Qt::ForegroundRole)
        return theme::colourOf(sideOf(orientation));
    const QString name = toQt(nameAt(orientation, section));
    if (role == Qt::ToolTipRole)
        return plainToolTip(name);
    if (role == Qt::DisplayRole)
        return name.simplified();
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
    return section < countIn(m_shown, orientation)
        && m_document.edit(
            tr("Rename"),
            [&](Project &project) { rename(project, orientation, section, value.toString().toStdString()); });
}

void GridModel::forEachEntry(const QRect &cells, const EntryVisitor &visit) const
{
    for (int row = cells.top(); row <= cells.bottom(); ++row)
        for (int column = cells.left(); column <= cells.right(); ++column)
            if (const double value = valueAt(row, column); value != 0 || !formulaAt(row, column).isEmpty())
                visit(row, column, value);
}

Matrix GridModel::pooledValues() const
{
    const Pooling pool = pooling();
    Matrix blocks = pool.blocks();
    forEachEntry({0, 0, stateColumnCount(), rowCount()},
                 [&](int row, int column, double value) { pool.add(blocks, row, column, value); });
    return blocks;
}

CellIndex GridModel::largestCellOf(CellIndex block) const
{
    CellIndex found = pooling().firstCellOf(block);
    const CellIndex last = pooling().lastCellOf(block);
    if (block.row < 0 || block.column < 0)
        return found;
    double largest = 0;
    forEachEntry({QPoint(found.column, found.row), QPoint(last.column, last.row)},
                 [&](int row, int column, double value) {
                     if (std::abs(value) > largest) {
                         largest = std::abs(value);
                         found = {row, column};
                     }
                 });
    return found;
}

std::pair<Matrix, ColourScale> GridModel::colouredValues() const
{
    const Matrix values = pooledValues();
    return {values, ColourScale::ofMasses(values)};
}

CellIndex GridModel::cellOf(const Focus &focus) const
{
    const QModelIndex cell = indexOf(focus);
    return {cell.row(), cell.column() < stateColumnCount() ? cell.column() : -1};
}

HeatmapData GridModel::overview() const
{
    auto [values, scale] = colouredValues();
    const auto axisAlong = [this, pool = pooling()](Qt::Orientation orientation, int count) {
        HeatmapAxis axis{{}, theme::colourOf(sideOf(orientation)), {}};
        for (int block = 0; block < count; ++block) {
            const CellIndex first = pool.firstCellOf({block, block});
            axis.names << toQt(nameAt(orientation, orientation == Qt::Vertical ? first.row : first.column));
        }
        return axis;
    };
    HeatmapAxis rows = axisAlong(Qt::Vertical, values.rows());
    HeatmapAxis columns = axisAlong(Qt::Horizontal, values.columns());
    return {.values = std::move(values),
            .scale = scale,
            .rows = std::move(rows),
            .columns = std::move(columns),
            .absent = absentCells()};
}

QString GridModel::copy(const QRect &cells)
{
    try {
        requireSmallTable(cells.height(), cells.width(), "The copy",
                          "Select fewer, or use File ▸ Export, where .mtx holds only the entries that are not 0.");
    } catch (const InputError &error) {
        emit noticed(error.what());
        return {};
    }
    Matrix values(cells.height(), cells.width());
    for (int row = 0; row < values.rows(); ++row)
        for (int column = 0; column < values.columns(); ++column)
            values(row, column) = valueAt(cells.top() + row, cells.left() + column);
    if (cells.size() == QSize(stateColumnCount(), rowCount()))
        return toQt(formatTable(values, namesOf(Qt::Vertical), namesOf(Qt::Horizontal), '\t'));
    return toQt(formatTable(values, {}, {}, '\t'));
}

void GridModel::paste(const QString &text, const QPoint &corner)
{
    Notices notices;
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

void GridModel::clear(const QRect &cells)
{
    std::vector<Entry> zeros;
    forEachEntry(cells, [&](int row, int column, double) { zeros.push_back({row, column, 0}); });
    if (!zeros.empty())
        m_document.edit(tr("Clear Cells"), [&](Project &project) { write(project, zeros); });
}

bool GridModel::isTouchedBy(const Changes &changes, const Project & /*after*/) const
{
    return changes.chain(sideOf(Qt::Vertical));
}

void GridModel::follow(const Changes &changes)
{
    if (!changes.problem() && !changes.solver)
        return;
    const bool hasNewShape = changes.isNewProject || countIn(m_document.project(), Qt::Vertical) != rowCount()
        || countIn(m_document.project(), Qt::Horizontal) != stateColumnCount();
    if (hasNewShape)
        beginResetModel();
    const bool isTouched = hasNewShape || isTouchedBy(changes, m_document.project());
    m_shown = m_document.project();
    if (!isTouched)
        return;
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
