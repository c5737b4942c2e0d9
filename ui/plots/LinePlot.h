#pragma once

#include "ui/plots/Plot.h"

#include <optional>

namespace lockstep {

struct Curve {
    QString name;
    QColor colour;
    QList<double> x;
    QList<double> y;
    bool hasDots = false;
};

/// A labelled horizontal line.
struct Level {
    QString name;
    QColor colour;
    double y = 0;
};

struct LineChart {
    std::vector<Curve> curves;
    std::vector<Level> levels;
    bool hasWholeX = false;     ///< Ticks only at whole numbers.
    bool isLogarithmic = false; ///< In y.
    bool fillsBetween = false;  ///< The first two curves.
    bool hasLegend = false;
    double settledFrom = 0; ///< Points before this x may fall outside the range of y.
};

/// Curves over a position that the user can choose by clicking or dragging.
class LinePlot : public Plot {
    Q_OBJECT

public:
    explicit LinePlot(QWidget *parent = nullptr);

    const LineChart &chart() const { return m_chart; }
    void setChart(LineChart chart);

    /// A line at `x`, beyond which the curves are faint.
    void setMarker(std::optional<double> x);
    std::optional<double> marker() const { return m_marker; }

    /// On the canvas.
    QPoint pointAt(double x) const;

signals:
    void chosen(double x);

protected:
    void rebuild() override;

private:
    void setRanges();
    void addLevels();
    void placeMarker();

    LineChart m_chart;
    std::optional<double> m_marker;
};

} // namespace lockstep
