#include "ui/editor/AttributeTableModel.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "ui/document/Typing.h"
#include "ui/editor/ChainEdits.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

namespace lockstep {

AttributeTableModel::AttributeTableModel(Document &document, Side side) : m_document(document), m_side(side)
{
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.chain(m_side))
            follow();
    });
}

void AttributeTableModel::follow()
{
    const ChainDraft &chain = m_document.chain(m_side);
    std::vector<std::string> attributes = transformed(attributesOf(chain.states()), &AttributeColumn::name);
    const int dimension = chain.emission().isGaussian() ? chain.emission().gaussians.front().dimension() : 0;
    std::vector<GaussianEntry> entries;
    entries.reserve(dimension * (dimension + 3) / 2);
    for (int row = 0; row < dimension; ++row)
        entries.push_back({row});
    for (int gap = 0; gap < dimension; ++gap) // the variances first
        for (int row = 0; row + gap < dimension; ++row)
            entries.push_back({row, row + gap});

    const bool hasNewShape = chain.size() != m_chain.size() || attributes != m_attributes || entries != m_entries;
    if (hasNewShape)
        beginResetModel();
    m_chain = chain;
    m_attributes = std::move(attributes);
    m_entries = std::move(entries);
    if (hasNewShape) {
        endResetModel();
    } else if (rowCount() > 0 && columnCount() > 0) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        emit headerDataChanged(Qt::Vertical, 0, rowCount() - 1);
    }
}

int AttributeTableModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : m_chain.size();
}

int AttributeTableModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_attributes.size() + m_entries.size());
}

std::optional<AttributeValue> AttributeTableModel::valueAt(const QModelIndex &index) const
{
    if (isAttribute(index.column()))
        return attributeOf(m_chain.states().traits[index.row()], m_attributes[index.column()]);
    const Gaussian &law = m_chain.emission().gaussians[index.row()];
    const auto [row, column] = m_entries[index.column() - m_attributes.size()];
    return column < 0 ? law.mean[row] : law.covariance(row, column);
}

QVariant AttributeTableModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const std::optional<AttributeValue> value = valueAt(index);
    const double *const number = value ? std::get_if<double>(&*value) : nullptr;
    switch (role) {
    case Qt::DisplayRole:
        return !value ? tr("missing") : number ? shownNumber(*number) : toQt(textOfValue(*value)).simplified();
    case Qt::EditRole:
        return value ? toQt(textOfValue(*value)) : QString();
    case Qt::ToolTipRole:
        return value ? plainToolTip(toQt(textOfValue(*value))) : QString();
    case Qt::ForegroundRole:
        return value ? theme::ink() : theme::bad();
    case Qt::TextAlignmentRole:
        return Qt::AlignCenter;
    default:
        return {};
    }
}

QString AttributeTableModel::titleOf(int column) const
{
    if (isAttribute(column))
        return toQt(m_attributes[column]);
    const auto [row, other] = m_entries[column - m_attributes.size()];
    if (other > row)
        return tr("covariance %1, %2").arg(row + 1).arg(other + 1);
    const QString kind = other < 0 ? tr("mean") : tr("variance");
    return m_entries.size() == 2 ? kind : QString("%1 %2").arg(kind).arg(row + 1);
}

QVariant AttributeTableModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (section < 0 || section >= (orientation == Qt::Vertical ? rowCount() : columnCount()))
        return {};
    if (role == Qt::ForegroundRole)
        return orientation == Qt::Vertical ? theme::colourOf(m_side) : theme::mutedInk();
    const QString title = orientation == Qt::Vertical ? toQt(m_chain.names()[section]) : titleOf(section);
    return role == Qt::DisplayRole ? title.simplified() : role == Qt::ToolTipRole ? plainToolTip(title) : QVariant();
}

Qt::ItemFlags AttributeTableModel::flags(const QModelIndex &index) const
{
    return index.isValid() ? Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable : Qt::ItemFlags();
}

bool AttributeTableModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || !index.isValid())
        return false;
    if (value == data(index, role))
        return true;
    const std::string text = value.toString().trimmed().toStdString();
    if (!isAttribute(index.column()))
        return m_document.edit(tr("Set Emission"), [&](Project &project) {
            setGaussianEntry(project, index.row(), m_entries[index.column() - m_attributes.size()],
                             typedNumber(value.toString()));
        });
    const std::string name = m_attributes[index.column()];
    std::optional<AttributeValue> typed;
    if (const std::optional<double> number = parseNumber(text, true); name == LabelAttribute && !text.empty())
        typed = text;
    else if (!text.empty())
        typed = number && text.find(',') != std::string::npos ? *number : attributeValueOf(text);
    return m_document.edit(tr("Set Attribute"), [&](Project &project) {
        // The state's own are set afresh, so that one that was missing takes its old place among them.
        std::vector traits(m_chain.states().traits.begin(), m_chain.states().traits.end());
        traits[index.row()].attributes.clear();
        for (int column = 0; column < std::ssize(m_attributes); ++column)
            setAttribute(traits[index.row()], m_attributes[column],
                         column == index.column() ? typed : valueAt(index.siblingAtColumn(column)));
        project.setTraits(m_side, std::move(traits));
    });
}

void AttributeTableModel::setGaussianEntry(Project &project, int state, GaussianEntry entry, double value) const
{
    Emission emission = m_chain.emission();
    Gaussian &law = emission.gaussians[state];
    if (entry.column < 0)
        law.mean[entry.row] = value;
    else
        law.covariance(entry.row, entry.column) = law.covariance(entry.column, entry.row) = value;
    if (const auto cause = law.fault())
        throw InputError(concat("That would give the state ", *cause, "."));
    project.setEmission(m_side, std::move(emission));
}

void AttributeTableModel::rewrite(Project &project, const std::vector<std::string> &names,
                                  const std::function<std::optional<AttributeValue>(int, int)> &valueOf) const
{
    const std::span<const StateTraits> old = m_chain.states().traits;
    std::vector traits(old.begin(), old.end());
    for (int state = 0; state < std::ssize(traits); ++state) {
        for (const std::string &name : m_attributes)
            setAttribute(traits[state], name, std::nullopt);
        for (int place = 0; place < std::ssize(names); ++place)
            setAttribute(traits[state], names[place], valueOf(state, place));
    }
    project.setTraits(m_side, std::move(traits));
}

std::string AttributeTableModel::newName(const QString &name) const
{
    std::string text = name.simplified().toStdString();
    if (text.empty())
        throw InputError("An attribute needs a name.");
    if (std::ranges::count(m_attributes, text) > 0)
        throw InputError(concat("Another attribute is already named ", inQuotes(text), "."));
    return text;
}

void AttributeTableModel::addAttribute(const QString &name)
{
    m_document.edit(tr("Add Attribute"), [&](Project &project) {
        if (m_chain.size() == 0)
            throw InputError("Add a state first.");
        std::vector<std::string> names = m_attributes;
        names.push_back(newName(name));
        rewrite(project, names,
                [this](int state, int column) { return isAttribute(column) ? valueAt(index(state, column)) : 0.0; });
    });
}

void AttributeTableModel::renameAttribute(int column, const QString &name)
{
    if (name == titleOf(column))
        return;
    m_document.edit(tr("Rename Attribute"), [&](Project &project) {
        std::vector<std::string> names = m_attributes;
        names[column] = newName(name);
        rewrite(project, names, [this](int state, int place) { return valueAt(index(state, place)); });
    });
}

void AttributeTableModel::removeAttribute(int column)
{
    m_document.edit(tr("Remove Attribute"), [&](Project &project) {
        rewrite(project, m_attributes,
                [&](int state, int place) { return place == column ? std::nullopt : valueAt(index(state, place)); });
    });
}

} // namespace lockstep
