#pragma once

#include "core/layout/Layout.h"
#include "ui/figures/Figure.h"

namespace lockstep {

/// Items as dots in a plane, at one scale in both directions, with as many names as there is room for.
class ItemMapView : public Figure {
    Q_OBJECT

public:
    ItemMapView();

    /// With a class for each item, the dots take their colours.
    void setItems(std::vector<Point> places, QStringList names, const QStringList &classes = {});
    QColor colourOf(int item) const;
    /// Lines join the item to its neighbours. −1 is no item.
    void setChosen(int item, std::vector<int> neighbours);
    int itemCount() const { return static_cast<int>(m_places.size()); }
    QPointF centreOf(int item) const;

signals:
    void chosen(int item);

protected:
    bool isEmpty() const override { return m_places.empty(); }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {38, 28}; }

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;

private:
    /// −1 if there is none.
    int itemAt(const QPointF &point) const;
    /// Returns the room that it takes.
    QRectF drawLegend(QPainter &painter) const;
    void drawNames(QPainter &painter, const QRectF &legend) const;

    std::vector<Point> m_places;
    QStringList m_names;
    QStringList m_legend;
    std::vector<int> m_classOf; ///< Places in the legend; −1 for none.
    QRectF m_bounds;
    int m_chosen = -1;
    std::vector<int> m_neighbours;
};

} // namespace lockstep
