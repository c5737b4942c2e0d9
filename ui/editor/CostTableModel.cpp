#include "ui/editor/CostTableModel.h"

#include "core/io/content/ReadOptions.h"
#include "core/io/read/CostReader.h"
#include "ui/editor/ChainEdits.h"
#include "ui/style/Theme.h"

namespace lockstep {

QVariant CostTableModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid() || (role != Qt::BackgroundRole && role != Qt::ForegroundRole))
        return GridModel::data(index, role);
    const QColor colour = m_scale.colourOf(valueAt(index.row(), index.column()));
    return role == Qt::BackgroundRole ? colour : theme::inkOn(colour);
}

bool CostTableModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || !index.isValid())
        return false;
    return value == data(index, role) || document().edit(tr("Set Cost"), [&](Project &project) {
        write(project, {{index.row(), index.column(), typedNumber(value.toString())}});
    });
}

/// The selection holds states, which the symbols of a hidden chain are not.
Focus CostTableModel::focusOf(const QModelIndex &index) const
{
    return Focus::onPair(project().chain(Side::X).isHidden() ? -1 : index.row(),
                         project().chain(Side::Y).isHidden() ? -1 : index.column());
}

QModelIndex CostTableModel::indexOf(const Focus &focus) const
{
    return project().isHidden() ? QModelIndex() : index(focus.x.state, focus.y.state);
}

int CostTableModel::countIn(const Project &project, Qt::Orientation orientation) const
{
    return orientation == Qt::Vertical ? project.cost().rows() : project.cost().columns();
}

std::string CostTableModel::nameAt(Qt::Orientation orientation, int section) const
{
    return project().chain(sideOf(orientation)).symbols().names[section];
}

void CostTableModel::rename(Project &project, Qt::Orientation orientation, int section, const std::string &name) const
{
    project.renameSymbol(sideOf(orientation), section, name);
}

bool CostTableModel::isTouchedBy(const Changes &changes, const Project &after) const
{
    return changes.cost || std::ranges::any_of(Sides, [&](Side side) {
               return !std::ranges::equal(project().chain(side).symbols().names, after.chain(side).symbols().names);
           });
}

void CostTableModel::write(Project &project, const std::vector<Entry> &entries) const
{
    Matrix cost = project.cost();
    for (const Entry &entry : entries)
        cost(entry.row, entry.column) = entry.value;
    project.setCost(std::move(cost));
}

Notices CostTableModel::replace(Project &project, const std::string &text) const
{
    try {
        CostReading reading = readCost(Source::ofBytes(text, "The clipboard"), project.chain(Side::X).symbols(),
                                       project.chain(Side::Y).symbols());
        project.setCost(std::move(reading.cost));
        return reading.notices;
    } catch (const AmbiguousInput &doubt) {
        throw InputError(doubt.cause()); // without its advice, which names a flag
    }
}

} // namespace lockstep
