#pragma once

// How a GridView draws its cells and its names: as a heatmap does.

#include <QHeaderView>
#include <QStyledItemDelegate>
#include <QTableView>

namespace lockstep {

/// Covers the bevelled button between the headers.
void hideCorner(QTableView &table);

/// A tile with a number, which it shortens if it would not fit: "0.167" to ".167", "5e−12" to "≈0", "Fix 1.2" to "Fix".
class GridCellDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override;

    static void drawOutline(QPainter &painter, const QRect &cell, const QColor &colour);
};

/// Plain names. One that does not fit loses its end, never its beginning.
class GridHeader final : public QHeaderView {
public:
    GridHeader(Qt::Orientation orientation, QWidget *parent);

    QString shownName(int section) const;

protected:
    void paintEvent(QPaintEvent *event) override;
    void paintSection(QPainter *painter, const QRect &rect, int section) const override;
    QSize sectionSizeFromContents(int section) const override;
};

} // namespace lockstep
