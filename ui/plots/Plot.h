#pragma once

#include "ui/figures/Figure.h"

class QCustomPlot;
class QCPAxis;

namespace lockstep {

/// A QCustomPlot that follows the theme and the size of type, without its heavy header in ours.
class Plot : public Figure {
    Q_OBJECT

public:
    explicit Plot(QWidget *parent = nullptr);

    /// The widget that takes mouse events.
    QWidget *canvas() const;

protected:
    QRect drawForExport(QPainter &painter) override;

    QCustomPlot &plot() const { return *m_plot; }

    /// Sets everything that depends on the data, the colours or the font. refresh() calls it.
    virtual void rebuild() = 0;
    /// A hidden plot waits until it is shown.
    void refresh();

    bool isExporting() const { return m_isExporting; }
    void styleAxis(QCPAxis *axis) const;
    QFont smallFont() const;

    bool event(QEvent *event) override;

private:
    QCustomPlot *m_plot;
    bool m_isExporting = false;
};

} // namespace lockstep
