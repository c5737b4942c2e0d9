#include "ui/editor/CostTableModel.h"

#include "core/io/content/AmbiguousInput.h"
#include "core/io/formulas/Recalculation.h"
#include "core/io/read/CostReader.h"
#include "ui/document/Typing.h"
#include "ui/editor/ChainEdits.h"
#include "ui/playback/AbsentPairs.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

namespace lockstep {
namespace {

std::vector<std::uint8_t> pairsPricedOutOf(const Project &project)
{
    constexpr std::size_t MostPairs = 10'000; // it is asked at every edit
    if (project.cost().values().size() > MostPairs || project.isHidden() || project.solver.objective.isFromStart()
        || project.fault())
        return {};
    return pairsPricedOut(project.cost(), project.chain(Side::X).weights(), project.chain(Side::Y).weights());
}

} // namespace

QVariant CostTableModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid() || (role != Qt::BackgroundRole && role != Qt::ForegroundRole))
        return GridModel::data(index, role);
    if (!m_absent.empty() && m_absent[index.row() * stateColumnCount() + index.column()] != 0)
        return theme::blend(theme::paper(), theme::ink(), role == Qt::BackgroundRole ? 0 : 0.4);
    const QColor colour = m_scale.colourOf(valueAt(index.row(), index.column()));
    return role == Qt::BackgroundRole ? colour : theme::inkOn(colour);
}

bool CostTableModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || !index.isValid())
        return false;
    return value == data(index, role) || document().edit(tr("Set Cost"), [&](Project &project) {
        if (const auto formula = typedFormula(value.toString()))
            setCostFormula(project, index.row(), index.column(), *formula);
        else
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
    if (project.costFault()) // its entries mean nothing
        return 0;
    return orientation == Qt::Vertical ? project.cost().rows() : project.cost().columns();
}

std::string CostTableModel::nameAt(Qt::Orientation orientation, int section) const
{
    return project().chain(sideOf(orientation)).symbols().names[section];
}

QString CostTableModel::formulaAt(int row, int column) const
{
    const auto formula = project().costFormulas().find({row, column});
    return formula == project().costFormulas().end() ? QString() : toQt(formula->second);
}

void CostTableModel::rename(Project &project, Qt::Orientation orientation, int section, const std::string &name) const
{
    project.renameSymbol(sideOf(orientation), section, name);
}

bool CostTableModel::isTouchedBy(const Changes &changes, const Project &after) const
{
    return changes.cost || pairsPricedOutOf(after) != m_absent || std::ranges::any_of(Sides, [&](Side side) {
               return !std::ranges::equal(project().chain(side).symbols().names, after.chain(side).symbols().names);
           });
}

void CostTableModel::onProjectChanged()
{
    const std::span<const double> costs = project().cost().values();
    m_absent = pairsPricedOutOf(project());
    m_scale = m_absent.empty() ? ColourScale::ofCosts(costs) : ColourScale::ofCosts(valuesThatOccur(costs, m_absent));
}

void CostTableModel::write(Project &project, const std::vector<Entry> &entries) const
{
    Matrix cost = project.cost();
    CostFormulas formulas = project.costFormulas();
    for (const Entry &entry : entries) {
        cost(entry.row, entry.column) = entry.value;
        formulas.erase({entry.row, entry.column});
    }
    project.setCostTable(std::move(cost), std::move(formulas));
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
