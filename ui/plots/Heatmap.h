#pragma once

#include "ui/plots/HeatmapLayout.h"
#include "ui/plots/Plot.h"

#include <functional>
#include <optional>

namespace lockstep {

class HeatmapPainter;

/// A matrix in colour, with names on the axes. A large one zooms with the wheel and pans by dragging.
/// Cells are given and told of by their indices in the data, in whatever order they are shown.
class Heatmap : public Plot {
    Q_OBJECT

public:
    enum class Size {
        Full, ///< With the axes' titles, and a colour bar unless the cells give their values.
        Compact
    };

    explicit Heatmap(Size size, QWidget *parent = nullptr);

    const HeatmapData &data() const { return m_data; }
    void setData(HeatmapData data);
    void setOutlines(CellIndex hovered, CellIndex picked);
    /// Pans to it, if it is out of sight.
    void reveal(CellIndex cell);
    /// Undoes any zoom.
    void showAll();
    /// Gives the plain text of a cell's tooltip, in place of its names and its value.
    void setDescriber(std::function<QString(CellIndex)> describe) { m_describe = std::move(describe); }

    /// A double-click on a cell then activates it, where it would otherwise undo the zoom.
    void setActivatesCells(bool activates) { m_activatesCells = activates; }
    /// Whether anything listens for picks, which the arrow keys then make too.
    bool picksCells() const;
    /// On the canvas.
    QPoint centreOf(CellIndex cell) const;
    const HeatmapLayout &parts() const { return m_layout; }

signals:
    /// With no cell when the pointer leaves.
    void hovered(lockstep::CellIndex cell);
    void picked(lockstep::CellIndex cell);
    void activated(lockstep::CellIndex cell);
    void pressed();
    /// Up or to the right, since the press. A map that zooms pans instead.
    void dragged(lockstep::CellIndex cell, int pixels);
    /// The wheel has brought only a few cells round this one into view.
    void zoomedInOn(lockstep::CellIndex cell);

protected:
    bool isEmpty() const override { return m_data.values.isEmpty(); }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override;
    void keyPressEvent(QKeyEvent *event) override;
    void rebuild() override;
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    HeatmapPainter painter() const;
    CellIndex cellAt(const QPoint &point) const;
    /// Where all the cells would be, at this zoom.
    QRectF wholeRect() const;
    HeatmapLayout layoutFor(bool isExport) const;
    const HeatmapData &shown() const { return m_reordered ? *m_reordered : m_data; }
    CellIndex placeOf(CellIndex cell) const
    {
        return {m_data.rows.placeOf(cell.row), m_data.columns.placeOf(cell.column)};
    }
    CellIndex indexAt(CellIndex place) const
    {
        return {m_data.rows.indexAt(place.row), m_data.columns.indexAt(place.column)};
    }
    bool zooms() const;
    void drawSelection(QPainter &target) const;
    void draw(QPainter &target) const;

    Size m_size;
    HeatmapLayout m_layout;
    HeatmapData m_data;
    std::optional<HeatmapData> m_reordered;
    CellIndex m_hovered;
    CellIndex m_picked;
    QPoint m_pressedAt;
    CellIndex m_pressedCell;
    bool m_activatesCells = false;
    std::function<QString(CellIndex)> m_describe;
};

} // namespace lockstep
