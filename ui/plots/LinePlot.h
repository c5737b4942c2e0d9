#pragma once

#include "ui/plots/Plot.h"

#include <limits>
#include <optional>

class QCPItemText;

namespace lockstep {

struct Curve {
    QString name; ///< Empty keeps it out of the legend.
    QColor colour;
    QList<double> x;
    QList<double> y; ///< NaN leaves a gap.
    bool hasDots = false;
    QList<double> low = {}; ///< With `high`, the ends of a bar at each point; may be empty.
    QList<double> high = {};
    bool isJoined = true;
    Qt::PenStyle style = Qt::SolidLine;
    bool isBold = false; ///< As one with dots is. Wide pens are slow on long curves.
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
    double settledFrom = 0; ///< Points before this x are left out, as they would stretch the range of y.
    bool hasLogarithmicX = false;
    QString xTitle = {};
    QString yTitle = {};
    bool hasTitlesOnScreen = true; ///< A small panel says it in its own words, but its export needs them.
    int legendColumns = 0;         ///< 0 for a single row.
    /// What is lower runs off the bottom. A level there has its number written along the edge.
    double floor = -std::numeric_limits<double>::infinity();
    bool labelsCurves = false; ///< Where they run, in place of a legend.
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
    /// Comes before the first chosen() of a drag.
    void pressed();
    void chosen(double x);

protected:
    bool isEmpty() const override;
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {32, 20}; }
    void rebuild() override;

private:
    void addCurve(const Curve &curve);
    void setRanges();
    void addLevels();
    void addLabel(const QString &text, const QColor &colour, QPolygonF line);
    void placeLabels();
    void placeMarker();

    LineChart m_chart;
    std::optional<double> m_marker;
    std::vector<std::pair<QCPItemText *, QPolygonF>> m_labels; ///< With each one's line. A level's is one point.
};

} // namespace lockstep
