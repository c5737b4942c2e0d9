#pragma once

#include "core/base/Notice.h"
#include "ui/editor/ArrowTints.h"
#include "ui/editor/ChainEdits.h"
#include "ui/editor/GridModel.h"

namespace lockstep {

/// A transition matrix, and a last column with each row's sum that fixes the row when it is clicked.
class ChainTableModel : public GridModel {
    Q_OBJECT

public:
    explicit ChainTableModel(ChainEdits &edits) : GridModel(edits.document()), m_edits(edits) {}

    QVariant data(const QModelIndex &index, int role) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

    Focus focusOf(const QModelIndex &index) const override;
    QModelIndex indexOf(const Focus &focus) const override;
    void click(const QModelIndex &index) override;
    /// They stand in for the shades of the probabilities. Null brings those back.
    void setTints(std::shared_ptr<const ArrowTints> tints);

signals:
    void pasteWasAmbiguous() const;

protected:
    Side sideOf(Qt::Orientation /*orientation*/) const override { return m_edits.side(); }
    int countIn(const Project &project, Qt::Orientation /*orientation*/) const override
    {
        return project.chain(m_edits.side()).size();
    }
    std::string nameAt(Qt::Orientation /*orientation*/, int section) const override { return chain().names()[section]; }
    void rename(Project &project, Qt::Orientation orientation, int section, const std::string &name) const override;
    int extraColumnCount() const override { return 1; }
    double valueAt(int row, int column) const override { return chain().probability(row, column); }
    QString formulaAt(int row, int column) const override;
    void forEachEntry(const QRect &cells, const EntryVisitor &visit) const override;
    std::pair<Matrix, ColourScale> colouredValues() const override;
    void write(Project &project, const std::vector<Entry> &entries) const override;
    Notices replace(Project &project, const std::string &text) const override;
    bool fitsAsEntries(const std::vector<Entry> &entries) const override;

private:
    const ChainDraft &chain() const { return project().chain(m_edits.side()); }

    bool isTinted() const { return m_tints && m_tints->size() == chain().size(); }

    ChainEdits &m_edits;
    std::shared_ptr<const ArrowTints> m_tints;
};

} // namespace lockstep
