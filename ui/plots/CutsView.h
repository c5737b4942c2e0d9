#pragma once

#include "core/chain/Bins.h"

#include <QWidget>

#include <memory>

namespace lockstep {

/// A histogram of measurements, with the cuts between their bins. A cut can be dragged, and a double-click adds or
/// removes one.
class CutsView : public QWidget {
    Q_OBJECT

public:
    CutsView();

    /// It may be null.
    void setBins(std::shared_ptr<const Bins> bins);
    const std::vector<double> &cuts() const { return m_cuts; }
    double pixelOf(double value) const;

signals:
    /// When a drag ends. They ascend, and there is at least one.
    void cutsMoved(const std::vector<double> &cuts);

protected:
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;

private:
    QRectF frame() const;
    /// A round number, near to what is at that pixel.
    double valueAt(double pixel) const;
    /// −1 if none is near.
    int cutAt(double pixel) const;
    void paintBars(QPainter &painter) const;
    void paintCuts(QPainter &painter) const;

    std::shared_ptr<const Bins> m_bins;
    std::vector<double> m_cuts;
    double m_low = 0;
    double m_high = 1;
    int m_dragged = -1;
    bool m_hasMoved = false;
};

} // namespace lockstep
