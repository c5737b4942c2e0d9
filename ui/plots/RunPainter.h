#pragma once

#include "core/coupling/Sampler.h"

#include <QColor>
#include <QFont>
#include <QRectF>

#include <QStringList>
#include <array>

class QPainter;

namespace lockstep {

/// How the two chains' states, or their symbols if they are hidden, appear in a run.
struct RunStyle {
    std::array<std::vector<double>, 2> levels; ///< For two traces. If they are empty there are two bands instead.
    int coordinate = -1;                       ///< Of Gaussian signals, if the traces are those in place of the levels.
    std::array<std::vector<QColor>, 2> colours;
    QStringList levelNames;       ///< If it is given, the levels are places in it.
    bool doesGapShowCost = false; ///< Close traces then need no lane for the cost.
    bool namesEnds = false;       ///< A run ends because the chains settle, which is worth a label.
    QString quantity = {};        ///< What the traces plot, if it is not the states themselves.

    bool hasTraces() const { return coordinate >= 0 || !levels[0].empty(); }
};

/// The steps that are in view.
struct StepRange {
    double first = 0;
    double count = 1;
};

/// Draws runs one under another, each with its cost beneath, on shared scales and over one axis of steps.
class RunPainter {
public:
    struct Run {
        QString title;
        const PairedSample *sample;
    };

    RunPainter(const QRectF &place, const QFont &font, StepRange range);

    void draw(QPainter &painter, std::span<const Run> runs, const RunStyle &style) const;

    /// Where the runs go, without the labels.
    const QRectF &frame() const { return m_frame; }
    double pixelOf(double step) const
    {
        return m_frame.left() + (step - m_range.first) / m_range.count * m_frame.width();
    }
    double stepAt(double pixel) const
    {
        return m_range.first + (pixel - m_frame.left()) / m_frame.width() * m_range.count;
    }

private:
    /// One step, or all those that share a pixel.
    struct Slice {
        int begin;
        int end;
        double left;
        double right;
    };

    std::vector<Slice> slices(int length) const;
    void drawTraces(QPainter &painter, const QRectF &lane, const PairedSample &sample, const RunStyle &style,
                    std::pair<double, double> span) const;
    void drawCloseTraces(QPainter &painter, const QRectF &lane, const PairedSample &sample, const RunStyle &style,
                         std::pair<double, double> span) const;
    void drawRunEnds(QPainter &painter, const QRectF &body, const PairedSample &sample, bool namesThem) const;
    void drawLevels(QPainter &painter, const QRectF &lane, const RunStyle &style, std::pair<double, double> span) const;
    /// Whether each step has room for a dot.
    bool isClose() const { return m_frame.width() / m_range.count >= 7; }
    void drawBands(QPainter &painter, const QRectF &lane, const PairedSample &sample, const RunStyle &style) const;
    void drawCosts(QPainter &painter, const QRectF &lane, const PairedSample &sample,
                   std::pair<double, double> span) const;
    void drawAxis(QPainter &painter) const;
    void label(QPainter &painter, double y, const QString &text, const QColor &colour) const;

    QFont m_font;
    double m_line;
    QRectF m_frame;
    StepRange m_range;
};

} // namespace lockstep
