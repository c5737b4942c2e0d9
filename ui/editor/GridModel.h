#pragma once

#include "core/base/Notice.h"
#include "ui/document/Document.h"
#include "ui/document/Selection.h"
#include "ui/editor/Pooling.h"

#include <QAbstractTableModel>

namespace lockstep {

struct Table;

/// A matrix of the document whose rows and columns are states or symbols.
class GridModel : public QAbstractTableModel {
    Q_OBJECT

public:
    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex &index) const override;
    bool setHeaderData(int section, Qt::Orientation orientation, const QVariant &value, int role) override;

    /// The columns that are states; any others follow them.
    int stateColumnCount() const { return countIn(m_shown, Qt::Horizontal); }
    Pooling pooling() const { return {rowCount(), stateColumnCount()}; }
    /// The whole table as colours, with a cell for each block of pooling().
    HeatmapData overview() const;

    virtual Focus focusOf(const QModelIndex &index) const = 0;
    virtual QModelIndex indexOf(const Focus &focus) const = 0;
    /// Likewise, but it may be a whole row or column.
    virtual CellIndex cellOf(const Focus &focus) const;
    virtual void click(const QModelIndex & /*index*/) {}

    /// Tab-separated, with the states' names if it is the whole table. x is the column. If the cells are too many
    /// it is empty, and noticed() says so.
    QString copy(const QRect &cells);
    /// A bare block of numbers that fits goes in at `corner`. Anything else is read as a file would be.
    void paste(const QString &text, const QPoint &corner);
    void clear(const QRect &cells);
    /// The one of largest magnitude in a block of pooling(), which gives the block its colour.
    CellIndex largestCellOf(CellIndex block) const;

signals:
    void noticed(const QString &notice);

protected:
    explicit GridModel(Document &document);

    const Project &project() const { return m_shown; }
    Document &document() const { return m_document; }

    virtual Side sideOf(Qt::Orientation orientation) const = 0;
    virtual int countIn(const Project &project, Qt::Orientation orientation) const = 0;
    virtual std::string nameAt(Qt::Orientation orientation, int section) const = 0;
    virtual void rename(Project &project, Qt::Orientation orientation, int section, const std::string &name) const = 0;
    virtual int extraColumnCount() const { return 0; }
    virtual double valueAt(int row, int column) const = 0;
    /// Empty if the cell is only a number.
    virtual QString formulaAt(int /*row*/, int /*column*/) const { return {}; }
    /// Visits the cells that may not be 0, by rows. A sparse table overrides it, so as not to look at the rest.
    using EntryVisitor = std::function<void(int row, int column, double value)>;
    virtual void forEachEntry(const QRect &cells, const EntryVisitor &visit) const;
    Matrix pooledValues() const;
    /// Its pooled values and their scale. By default they are probabilities.
    virtual std::pair<Matrix, ColourScale> colouredValues() const;
    /// As HeatmapData has them.
    virtual std::vector<std::uint8_t> absentCells() const { return {}; }
    /// Whether a change that keeps its shape can alter what it shows.
    virtual bool isTouchedBy(const Changes &changes, const Project &after) const;
    /// Called before the views hear of a change.
    virtual void onProjectChanged() {}

    /// For tables whose rows are laws.
    QVariant probabilityData(const QModelIndex &index, int role) const;
    QVariant sumData(double total, int role) const;

    struct Entry {
        int row;
        int column;
        double value;

        /// Throws InputError unless the value is one.
        double probability() const;
    };
    /// Both throw InputError. The second returns its notices.
    virtual void write(Project &project, const std::vector<Entry> &entries) const = 0;
    virtual Notices replace(Project &project, const std::string &text) const = 0;
    /// Whether a block of this size is meant for some cells, and not as a whole new table.
    virtual bool fitsAsEntries(const std::vector<Entry> &entries) const;

private:
    std::vector<std::string> namesOf(Qt::Orientation orientation) const;
    void follow(const Changes &changes);

    Document &m_document;
    Project m_shown; ///< Views must see the old shape until they are told of the new.
};

} // namespace lockstep
