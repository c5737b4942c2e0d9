#include "ui/panels/MatchesModel.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

namespace lockstep {

void MatchesModel::setLaw(std::shared_ptr<const Problem> problem, const Matrix &law, Side side, Ranking ranking)
{
    constexpr std::size_t MostPartners = 4;
    const Marginals masses = marginalsOf(law);
    const std::vector<double> &own = side == Side::X ? masses.x : masses.y;
    // While stepping the rows stay, and with them the place in the table.
    const bool hasNewRows = own.size() != m_masses.size() || side != m_side;
    if (hasNewRows)
        beginResetModel();
    m_problem = std::move(problem);
    m_side = side;
    m_masses = own;
    m_partners = likeliestPartners(law, side == Side::X, MostPartners, ranking);
    m_format = NumberFormat::of(m_masses);
    if (hasNewRows)
        endResetModel();
    else if (rowCount() > 0)
        emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
}

Focus MatchesModel::focusOf(const QModelIndex &index) const
{
    Focus focus;
    focus.in(m_side).state = index.row();
    if (index.column() > Mass && !m_partners[index.row()].empty())
        focus.in(otherThan(m_side)).state = m_partners[index.row()].front().state;
    return focus;
}

int MatchesModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_masses.size());
}

int MatchesModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QString MatchesModel::nameIn(Side side, int state) const
{
    return toQt((side == Side::X ? m_problem->x() : m_problem->y()).names()[state]).simplified();
}

QString MatchesModel::textAt(int state, int column) const
{
    const std::vector<Partner> &partners = m_partners[state];
    if (column == State || column == Mass)
        return column == State ? nameIn(m_side, state) : m_format(m_masses[state]);
    if (partners.empty())
        return column == Others ? tr("never visited") : QString();
    if (column == Lift)
        return shownNumber(partners.front().lift, 3) + "×";
    if (column != Others)
        return column == Best ? nameIn(otherThan(m_side), partners.front().state) : shownShare(partners.front().share);
    QStringList others;
    for (const Partner &partner : std::span(partners).subspan(1))
        others << QString("%1 (%2)").arg(nameIn(otherThan(m_side), partner.state), shownShare(partner.share));
    return others.join(", ");
}

QVariant MatchesModel::data(const QModelIndex &index, int role) const
{
    const int state = index.row();
    const int column = index.column();
    if (role == SortRole && column == Mass)
        return m_masses[state];
    if (role == SortRole && column == Lift)
        return m_partners[state].empty() ? 0.0 : m_partners[state].front().lift;
    if (role == SortRole && column >= Share)
        return std::ssize(m_partners[state]) > column - Share ? m_partners[state][column - Share].share : 0.0;
    if (role == SortRole) { // numbers go by their value, and before words
        bool isNumber = false;
        const QString name = textAt(state, column).toLower();
        const unsigned number = name.toUInt(&isNumber);
        return isNumber ? QString::number(number).rightJustified(10, '0') : name;
    }
    if (role == Qt::ForegroundRole)
        return column == State ? theme::colourOf(m_side)
            : column == Best   ? theme::colourOf(otherThan(m_side))
            : column == Others ? theme::mutedInk()
                               : theme::ink();
    if (role == Qt::ToolTipRole)
        return plainToolTip(textAt(state, column));
    return role == Qt::DisplayRole ? textAt(state, column) : QVariant();
}

QVariant MatchesModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation == Qt::Horizontal && role == Qt::ToolTipRole && section == Lift)
        return tr("How many times more often the two are together than if they were independent");
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return std::array{tr("In %1").arg(nameOf(m_side)),
                      tr("Mass"),
                      tr("Best in %1").arg(nameOf(otherThan(m_side))),
                      tr("Lift"),
                      tr("Share"),
                      tr("Then")}[section];
}

} // namespace lockstep
