#pragma once

#include "core/base/Notice.h"
#include "ui/editor/GridModel.h"
#include "ui/style/ColourScale.h"

namespace lockstep {

class CostTableModel : public GridModel {
    Q_OBJECT

public:
    explicit CostTableModel(Document &document) : GridModel(document) {}

    QVariant data(const QModelIndex &index, int role) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

    Focus focusOf(const QModelIndex &index) const override;
    QModelIndex indexOf(const Focus &focus) const override;

    CellIndex cellOf(const Focus &focus) const override
    {
        return project().isHidden() ? CellIndex() : CellIndex{focus.x.state, focus.y.state};
    }

protected:
    Side sideOf(Qt::Orientation orientation) const override { return orientation == Qt::Vertical ? Side::X : Side::Y; }
    int countIn(const Project &project, Qt::Orientation orientation) const override;
    std::string nameAt(Qt::Orientation orientation, int section) const override;
    void rename(Project &project, Qt::Orientation orientation, int section, const std::string &name) const override;
    double valueAt(int row, int column) const override { return project().cost()(row, column); }
    QString formulaAt(int row, int column) const override;
    std::pair<Matrix, ColourScale> colouredValues() const override { return {pooledValues(), m_scale}; }
    bool isTouchedBy(const Changes &changes, const Project &after) const override;
    std::vector<std::uint8_t> absentCells() const override { return m_absent; }
    void onProjectChanged() override;
    void write(Project &project, const std::vector<Entry> &entries) const override;
    Notices replace(Project &project, const std::string &text) const override;

private:
    ColourScale m_scale;
    std::vector<std::uint8_t> m_absent;
};

} // namespace lockstep
