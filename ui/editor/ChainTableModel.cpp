#include "ui/editor/ChainTableModel.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/read/ChainReader.h"
#include "ui/document/DenseLimits.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QRect>

namespace lockstep {

QVariant ChainTableModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    if (index.column() == stateColumnCount())
        return sumData(chain().row(index.row()).total(), role);
    const Spot arrow{index.row(), index.column()};
    if (role == Qt::ToolTipRole)
        return plainToolTip(describeMove(chain(), arrow.state, arrow.target)
                            + (isTinted() ? m_tints->describe(arrow) : ""));
    if (isTinted() && (role == Qt::BackgroundRole || role == Qt::ForegroundRole))
        if (const QColor tint = m_tints->colourOf(arrow); tint.isValid())
            return role == Qt::BackgroundRole ? tint : theme::inkOn(tint);
    return probabilityData(index, role);
}

void ChainTableModel::setTints(std::shared_ptr<const ArrowTints> tints)
{
    if ((std::exchange(m_tints, std::move(tints)) || m_tints) && rowCount() > 0)
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

void ChainTableModel::rename(Project &project, Qt::Orientation /*orientation*/, int section,
                             const std::string &name) const
{
    project.renameState(m_edits.side(), section, name);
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

QString ChainTableModel::formulaAt(int row, int column) const
{
    return formulaOfArrow(chain(), row, column);
}

void ChainTableModel::forEachEntry(const QRect &cells, const EntryVisitor &visit) const
{
    for (int state = cells.top(); state <= cells.bottom(); ++state)
        for (const Arrow &arrow : chain().row(state).arrows())
            if (cells.contains(arrow.target, state))
                visit(state, arrow.target, arrow.probability);
}

/// Where the chain mostly stays, only a log scale shows its moves.
std::pair<Matrix, ColourScale> ChainTableModel::colouredValues() const
{
    if (isTinted())
        return m_tints->colouredValues(pooling());
    Matrix values = pooledValues();
    std::vector<double> moves;
    forEachEntry({0, 0, rowCount(), rowCount()}, [&](int from, int to, double probability) {
        if (from != to)
            moves.push_back(probability);
    });
    const bool isSticky = sum(moves) < 0.2 * rowCount();
    const ColourScale scale = isSticky ? ColourScale::overDecades(moves, 1) : ColourScale::ofMasses(values);
    return {std::move(values), scale};
}

void ChainTableModel::write(Project &project, const std::vector<Entry> &entries) const
{
    DraftRow *row = nullptr;
    int current = -1;
    for (const Entry &entry : entries) {
        if (std::exchange(current, entry.row) != entry.row)
            row = &project.editRow(m_edits.side(), entry.row);
        row->set(entry.column, entry.probability());
    }
}

Notices ChainTableModel::replace(Project &project, const std::string &text) const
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
    if (hasSameStates && attributesOf({reading.chain.names(), reading.traits}).empty()) { // they are still those states
        reading.traits.resize(old.size());
        for (int state = 0; state < old.size(); ++state) {
            reading.traits[state].label = old.states().traits[state].label;
            reading.traits[state].attributes = old.states().traits[state].attributes;
        }
    }
    ChainDraft pasted(ChainModel{hasSameStates ? Chain(reading.chain.transitions(), old.names()) : reading.chain,
                                 hasSameStates && reading.emission == Emission() ? old.emission() : reading.emission,
                                 reading.traits, reading.weights});
    if (hasSameStates)
        pasted.setPositions(old.positions());
    if (keepsNames && !hasSameStates && old.size() > 0)
        reading.notices.push_back(
            {Notice::Kind::Assumed,
             concat("The pasted table has no names and another size, so it replaced the chain with states 0 to ",
                    pasted.size() - 1, ".")});
    if (const auto notice = replaceChainIfItFits(project, m_edits.side(), std::move(pasted)))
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
