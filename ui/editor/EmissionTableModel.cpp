#include "ui/editor/EmissionTableModel.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/hmm/EmissionEdits.h"
#include "core/io/formats/HmmFile.h"
#include "ui/document/Typing.h"
#include "ui/editor/ChainEdits.h"

namespace lockstep {

void EmissionTableModel::setLayer(int layer)
{
    beginResetModel();
    m_layer = layer;
    m_lastTyped = {-1, -1};
    endResetModel();
}

int EmissionTableModel::layerIn(const Project &project) const
{
    return std::min(m_layer, static_cast<int>(emissionIn(project).layers.size()) - 1);
}

int EmissionTableModel::countIn(const Project &project, Qt::Orientation orientation) const
{
    if (emissionIn(project).isPlain())
        return 0;
    const Matrix &matrix = emissionIn(project).layers[layerIn(project)];
    return orientation == Qt::Vertical ? matrix.rows() : matrix.columns();
}

std::string EmissionTableModel::nameAt(Qt::Orientation orientation, int section) const
{
    if (orientation == Qt::Vertical && layer() == 0)
        return project().chain(m_side).names()[section];
    return orientation == Qt::Horizontal && layer() == layerCount() - 1 ? emissionIn(project()).symbols[section]
                                                                        : concat(section);
}

void EmissionTableModel::rename(Project &project, Qt::Orientation orientation, int section,
                                const std::string &name) const
{
    if (orientation == Qt::Vertical && layer() == 0)
        project.renameState(m_side, section, name);
    else if (orientation == Qt::Horizontal && layer() == layerCount() - 1)
        project.renameSymbol(m_side, section, name);
    else
        throw InputError(tr("The states between two layers have only numbers.").toStdString());
}

QVariant EmissionTableModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    if (index.column() == stateColumnCount())
        return sumData(sum(emissionIn(project()).layers[layer()].row(index.row())), role);
    return probabilityData(index, role);
}

bool EmissionTableModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    m_lastTyped = {index.column(), index.row()};
    return value == data(index, role) || document().edit(tr("Set Emission"), [&](Project &project) {
        write(project, {{index.row(), index.column(), typedProbability(value.toString())}});
    });
}

Focus EmissionTableModel::focusOf(const QModelIndex &index) const
{
    Focus focus;
    focus.in(m_side).state = layer() == 0 ? index.row() : -1;
    return focus;
}

QModelIndex EmissionTableModel::indexOf(const Focus &focus) const
{
    return layer() == 0 ? index(focus.in(m_side).state, stateColumnCount()) : QModelIndex();
}

void EmissionTableModel::click(const QModelIndex &index)
{
    if (index.column() != stateColumnCount()
        || isTotalOfLaw(sum(emissionIn(project()).layers[layer()].row(index.row()))))
        return;
    document().edit(tr("Fix Row"), [&](Project &project) {
        Emission emission = emissionIn(project);
        fixEmissionRow(emission.layers[layer()], index.row(), m_lastTyped.y() == index.row() ? m_lastTyped.x() : -1);
        project.setEmission(m_side, std::move(emission));
    });
}

void EmissionTableModel::write(Project &project, const std::vector<Entry> &entries) const
{
    Emission emission = emissionIn(project);
    for (const Entry &entry : entries)
        emission.layers[layer()](entry.row, entry.column) = entry.probability();
    project.setEmission(m_side, std::move(emission));
}

Notices EmissionTableModel::replace(Project &project, const std::string &text) const
{
    const ChainDraft &chain = project.chain(m_side);
    EmissionReading reading = readEmissionTable(text, "The clipboard", chain.names(), chain.emission().symbols);
    if (layerCount() > 1)
        reading.notices.push_back(
            {Notice::Kind::Adjusted, tr("The pasted table replaced all %1 layers.").arg(layerCount()).toStdString()});
    project.setEmission(m_side, std::move(reading.emission));
    return reading.notices;
}

} // namespace lockstep
