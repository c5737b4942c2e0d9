#pragma once

#include "core/coupling/Alignment.h"
#include "ui/document/Selection.h"
#include "ui/style/NumberFormat.h"

#include <QAbstractTableModel>

namespace lockstep {

/// A row for each state of one chain, with its mass and its best partners in the other.
class MatchesModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { State, Mass, Best, Lift, Share, Others, ColumnCount };
    static constexpr int SortRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;

    /// With no problem it is empty.
    void setLaw(std::shared_ptr<const Problem> problem, const Matrix &law, Side side, Ranking ranking);
    Side side() const { return m_side; }
    /// The row's state, and past the column of its mass, its best partner too.
    Focus focusOf(const QModelIndex &index) const;

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QString nameIn(Side side, int state) const;
    QString textAt(int state, int column) const;

    std::shared_ptr<const Problem> m_problem;
    Side m_side = Side::X;
    std::vector<double> m_masses;
    std::vector<std::vector<Partner>> m_partners;
    NumberFormat m_format;
};

} // namespace lockstep
