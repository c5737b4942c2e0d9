#include "ui/editor/CostTableModel.h"

#include "core/io/CostReader.h"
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

void CostTableModel::write(Project &project, const std::vector<Entry> &entries) const
{
    Matrix cost = project.cost();
    for (const Entry &entry : entries)
        cost(entry.row, entry.column) = entry.value;
    project.setCost(std::move(cost));
}

std::vector<std::string> CostTableModel::replace(Project &project, const std::string &text) const
{
    CostReading reading = readCost(Source::ofBytes(text, "The clipboard"), project.chain(Side::X).states(),
                                   project.chain(Side::Y).states());
    project.setCost(std::move(reading.cost));
    return reading.notices;
}

} // namespace lockstep
