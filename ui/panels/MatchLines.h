#pragma once

#include "ui/editor/DiagramPainter.h"
#include "ui/figures/Figure.h"
#include "ui/session/Workbench.h"

namespace lockstep {

/// Both diagrams, with a line for each of the heaviest pairs or of the matching, or for the pairs of the selected
/// state.
class MatchLines : public Figure {
    Q_OBJECT

public:
    struct Line {
        int x;
        int y;
        double mass;
    };

    explicit MatchLines(Workbench &bench);

    /// It may be empty.
    void setLaw(Matrix law);
    /// Its lines are then those of the one-to-one matching, which must be wanted of the workbench.
    void setShowsMatching(bool shows);
    std::vector<Line> lines() const;

protected:
    bool isEmpty() const override;
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {56, 30}; }

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;

private:
    const DiagramScene &sceneOf(Side side);
    QRectF frameOf(Side side) const;
    void drawTitle(QPainter &painter, Side side) const;
    Focus focusAt(const QPointF &point);

    Workbench &m_bench;
    bool m_showsMatching = false;
    Matrix m_law;
    std::vector<Line> m_heaviest;
    std::array<std::vector<double>, 2> m_masses;
    std::array<std::optional<DiagramScene>, 2> m_scenes;
};

} // namespace lockstep
