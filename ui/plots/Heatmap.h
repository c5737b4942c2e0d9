#pragma once

#include "ui/plots/HeatmapData.h"
#include "ui/plots/Plot.h"

#include <functional>

class QCPColorScale;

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
    /// Gives the plain text of a cell's tooltip.
    void setDescriber(std::function<QString(CellIndex)> describe) { m_describe = std::move(describe); }

    /// On the canvas.
    QPoint centreOf(CellIndex cell) const;

signals:
    /// With no cell when the pointer leaves.
    void hovered(lockstep::CellIndex cell);
    void picked(lockstep::CellIndex cell);

protected:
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
    std::function<QString(CellIndex)> m_describe;
    QCPColorScale *m_colourBar = nullptr;
};

} // namespace lockstep
