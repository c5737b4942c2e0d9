#pragma once

#include "core/base/Notice.h"
#include "ui/editor/GridModel.h"
#include <QPoint>

namespace lockstep {

/// One layer of a chain's emission, and a last column with each row's sum that fixes the row when it is clicked.
class EmissionTableModel : public GridModel {
    Q_OBJECT

public:
    EmissionTableModel(Document &document, Side side) : GridModel(document), m_side(side) {}

    int layerCount() const { return static_cast<int>(emissionIn(project()).layers.size()); }
    int layer() const { return layerIn(project()); }
    void setLayer(int layer);

    QVariant data(const QModelIndex &index, int role) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;
    Focus focusOf(const QModelIndex &index) const override;
    QModelIndex indexOf(const Focus &focus) const override;
    void click(const QModelIndex &index) override;

protected:
    Side sideOf(Qt::Orientation /*orientation*/) const override { return m_side; }
    int countIn(const Project &project, Qt::Orientation orientation) const override;
    std::string nameAt(Qt::Orientation orientation, int section) const override;
    void rename(Project &project, Qt::Orientation orientation, int section, const std::string &name) const override;
    int extraColumnCount() const override { return 1; }
    double valueAt(int row, int column) const override { return emissionIn(project()).layers[layer()](row, column); }
    void write(Project &project, const std::vector<Entry> &entries) const override;
    Notices replace(Project &project, const std::string &text) const override;

private:
    const Emission &emissionIn(const Project &project) const { return project.chain(m_side).emission(); }
    int layerIn(const Project &project) const;

    Side m_side;
    int m_layer = std::numeric_limits<int>::max(); ///< The symbols' own, until another is chosen.
    QPoint m_lastTyped{-1, -1};
};

} // namespace lockstep
