#pragma once

#include "ui/figures/Figure.h"
#include "ui/playback/ProofStory.h"
#include "ui/plots/Marks.h"

#include <QVariantAnimation>

namespace lockstep {

/// The proof's bars under the line of the cost, for one iteration or for several side by side. When one iteration's
/// bars follow another's, they move to their new heights.
class ProofBarsView : public Figure {
    Q_OBJECT

public:
    struct Content {
        std::shared_ptr<const Problem> problem;
        std::vector<ProofBars> iterations;
        int current = 1;      ///< The iteration on show elsewhere.
        double firstCost = 0; ///< The scale covers it, so that it holds still while stepping.
    };

    ProofBarsView();

    const Content &content() const { return m_content; }
    void setContent(Content content);
    /// −1 for none.
    void setLit(int pair);
    bool isMoving() const { return m_motion.state() == QAbstractAnimation::Running; }
    /// Of a bar of the first iteration.
    QPoint centreOf(int bar) const;

signals:
    void hovered(int pair);
    void picked(int pair);

protected:
    bool isEmpty() const override { return m_content.iterations.empty(); }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override;

    void paintEvent(QPaintEvent *event) override;
    void hideEvent(QHideEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    QFont smallFont() const;
    UprightScale scaleOf(int index) const;
    int pairAt(const QPointF &point) const;
    void draw(QPainter &painter, int lit, double progress) const;
    void drawHeading(QPainter &painter, const ProofBars &bars, const QRectF &frame, int lit) const;
    void drawNames(QPainter &painter, const ProofBars &bars, const QRectF &frame) const;

    Content m_content;
    ProofBars m_earlier;
    QVariantAnimation m_motion;
    double m_low = 0;
    double m_high = 1;
    int m_lit = -1;
};

} // namespace lockstep
