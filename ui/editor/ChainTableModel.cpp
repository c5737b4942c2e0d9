#include "ui/editor/ChainTableModel.h"

#include "core/base/Text.h"
#include "core/io/ChainReader.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

namespace lockstep {

QVariant ChainTableModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    if (index.column() == stateColumnCount())
        return sumData(chainOf(Qt::Vertical).row(index.row()), role);
    const double probability = valueAt(index.row(), index.column());
    if (role == Qt::ToolTipRole)
        return plainToolTip(describeMove(chainOf(Qt::Vertical), index.row(), index.column()));
    if (role == Qt::BackgroundRole)
        return theme::blend(theme::paper(), theme::colourOf(m_edits.side()), 0.45 * probability);
    if (role == Qt::ForegroundRole)
        return probability > 0 ? theme::ink() : theme::faded(theme::ink(), 0.3);
    return GridModel::data(index, role);
}

QVariant ChainTableModel::sumData(const DraftRow &row, int role) const
{
    switch (role) {
    case Qt::DisplayRole:
        return row.isValid() ? "1" : tr("Fix %1").arg(shownNumber(row.total(), 3));
    case Qt::ToolTipRole:
        return row.isValid() ? QVariant()
                             : tr("This row sums to %1. Click to make it 1.").arg(shownNumber(row.total(), 12));
    case Qt::ForegroundRole:
        return row.isValid() ? theme::mutedInk() : theme::bad();
    case Qt::BackgroundRole:
        return theme::blend(theme::paper(), theme::bad(), row.isValid() ? 0 : 0.16);
    case Qt::TextAlignmentRole:
        return Qt::AlignCenter;
    default:
        return {};
    }
}

bool ChainTableModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    return value == data(index, role) || m_edits.typeProbability({index.row(), index.column()}, value.toString());
}

Focus ChainTableModel::focusOf(const QModelIndex &index) const
{
    Focus focus;
    focus.in(m_edits.side()) = {index.row(), index.column() < stateColumnCount() ? index.column() : -1};
    return focus;
}

QModelIndex ChainTableModel::indexOf(const Focus &focus) const
{
    const Spot spot = focus.in(m_edits.side());
    return index(spot.state, spot.target < 0 ? stateColumnCount() : spot.target);
}

void ChainTableModel::click(const QModelIndex &index)
{
    if (index.column() == stateColumnCount() && !m_edits.chain().row(index.row()).isValid())
        m_edits.fix(index.row());
}

void ChainTableModel::write(Project &project, const std::vector<Entry> &entries) const
{
    DraftRow *row = nullptr;
    int current = -1;
    for (const Entry &entry : entries) {
        if (entry.value < 0 || entry.value > 1)
            throw InputError(concat("A probability lies between 0 and 1, and ", entry.value, " does not."));
        if (std::exchange(current, entry.row) != entry.row)
            row = &project.editRow(m_edits.side(), entry.row);
        row->set(entry.column, entry.value);
    }
}

std::vector<std::string> ChainTableModel::replace(Project &project, const std::string &text) const
{
    std::optional<ChainReading> read;
    try {
        read = readChain(Source::ofBytes(text, "The clipboard"));
    } catch (const AmbiguousInput &) {
        emit pasteWasAmbiguous();
        return {};
    }
    ChainReading &reading = *read;
    const bool keepsNames = reading.chain.names() == defaultStateNames(reading.chain.size());
    const ChainDraft &old = project.chain(m_edits.side());
    const bool hasSameStates = keepsNames ? reading.chain.size() == old.size() : reading.chain.names() == old.names();
    ChainDraft pasted(hasSameStates ? Chain(reading.chain.transitions(), old.names()) : reading.chain, reading.traits,
                      reading.weights);
    if (hasSameStates)
        pasted.setPositions(old.positions());
    if (keepsNames && !hasSameStates && old.size() > 0)
        reading.notices.push_back(
            concat("The pasted table has no names and another size, so it replaced the chain with states 0 to ",
                   pasted.size() - 1, "."));
    if (const auto notice = project.replaceChain(m_edits.side(), std::move(pasted)))
        reading.notices.push_back(*notice);
    return reading.notices;
}

/// A whole table of counts or percentages is for the reader.
bool ChainTableModel::fitsAsEntries(const std::vector<Entry> &entries) const
{
    const bool isWhole = std::ssize(entries) == rowCount() * stateColumnCount();
    return GridModel::fitsAsEntries(entries) && !(isWhole && std::ranges::max(entries, {}, &Entry::value).value > 1);
}

} // namespace lockstep
