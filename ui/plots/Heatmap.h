#pragma once

#include "ui/plots/HeatmapData.h"
#include "ui/plots/Plot.h"

#include <functional>

class QCPAxisRect;

namespace lockstep {

class HeatmapPainter;

/// A matrix in colour, row 0 on top, with names on the axes. A large one zooms with the wheel and pans by dragging.
class Heatmap : public Plot {
    Q_OBJECT

public:
    enum class Size {
        Full, ///< With a colour bar and the axes' titles.
        Compact
    };

    explicit Heatmap(Size size, QWidget *parent = nullptr);

    const HeatmapData &data() const { return m_data; }
    void setData(HeatmapData data);
    void setOutlines(CellIndex hovered, CellIndex picked);
    /// Gives the plain text of a cell's tooltip, in place of its names and its value.
    void setDescriber(std::function<QString(CellIndex)> describe) { m_describe = std::move(describe); }

    /// A double-click on a cell then activates it, where it would otherwise undo the zoom.
    void setActivatesCells(bool activates) { m_activatesCells = activates; }
    /// Whether anything listens for picks, which the arrow keys then make too.
    bool picksCells() const;
    /// On the canvas.
    QPoint centreOf(CellIndex cell) const;

signals:
    /// With no cell when the pointer leaves.
    void hovered(lockstep::CellIndex cell);
    void picked(lockstep::CellIndex cell);
    void activated(lockstep::CellIndex cell);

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
    QSizeF marginalThickness() const;
    void showAll();
    void labelAxes();
    void rebuildColourBar();

    HeatmapData m_data;
    CellIndex m_hovered;
    CellIndex m_picked;
    QPoint m_pressedAt;
    bool m_activatesCells = false;
    std::function<QString(CellIndex)> m_describe;
    QCPAxisRect *m_colourBar = nullptr;
};

} // namespace lockstep
