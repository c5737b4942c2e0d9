#pragma once

#include "core/chain/Attributes.h"
#include "ui/document/Document.h"

#include <QAbstractTableModel>

namespace lockstep {

/// A row for each state of a chain. The columns are its attributes, and then the numbers of any Gaussian that it emits.
class AttributeTableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    AttributeTableModel(Document &document, Side side);

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex &index) const override;
    /// A blank takes an attribute's value away.
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

    bool isAttribute(int column) const { return column >= 0 && column < std::ssize(m_attributes); }
    /// Every state gets the value 0.
    void addAttribute(const QString &name);
    void renameAttribute(int column, const QString &name);
    void removeAttribute(int column);

private:
    /// An entry of the covariance, or with no `column`, of the mean.
    struct GaussianEntry {
        int row;
        int column = -1;

        bool operator==(const GaussianEntry &) const = default;
    };

    void follow();
    std::optional<AttributeValue> valueAt(const QModelIndex &index) const;
    QString titleOf(int column) const;
    /// Throws InputError if it is blank or taken.
    std::string newName(const QString &name) const;
    /// Gives every state the attributes of these names, in this order, with what `valueOf(state, place)` returns.
    void rewrite(Project &project, const std::vector<std::string> &names,
                 const std::function<std::optional<AttributeValue>(int, int)> &valueOf) const;
    void setGaussianEntry(Project &project, int state, GaussianEntry entry, double value) const;

    Document &m_document;
    Side m_side;
    ChainDraft m_chain; ///< Views must see the old shape until they are told of the new.
    std::vector<std::string> m_attributes;
    std::vector<GaussianEntry> m_entries;
};

} // namespace lockstep
