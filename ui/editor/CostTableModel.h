#pragma once

#include "ui/editor/GridModel.h"
#include "ui/style/ColourScale.h"

namespace lockstep {

class CostTableModel : public GridModel {
    Q_OBJECT

public:
    explicit CostTableModel(Document &document) : GridModel(document, Side::X, Side::Y) {}

    QVariant data(const QModelIndex &index, int role) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

    Focus focusOf(const QModelIndex &index) const override { return Focus::onPair(index.row(), index.column()); }
    QModelIndex indexOf(const Focus &focus) const override { return index(focus.x.state, focus.y.state); }

protected:
    double valueAt(int row, int column) const override { return project().cost()(row, column); }
    void onProjectChanged() override { m_scale = ColourScale::ofCosts(project().cost().values()); }
    void write(Project &project, const std::vector<Entry> &entries) const override;
    std::vector<std::string> replace(Project &project, const std::string &text) const override;

private:
    ColourScale m_scale;
};

} // namespace lockstep
