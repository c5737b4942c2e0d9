#pragma once

#include "ui/editor/DiagramPainter.h"
#include "ui/figures/Figure.h"

namespace lockstep {

/// Shows a chain, and lets it be zoomed, panned, pointed at and picked, but not changed.
class DiagramView : public Figure {
    Q_OBJECT

public:
    /// A chain of pairs has no side.
    explicit DiagramView(std::optional<Side> side, QWidget *parent = nullptr);

    const DiagramScene &scene() const;
    /// The whole chain, as a snapshot of this size lays it out.
    DiagramScene exportedScene(const QSize &size) const;
    const DiagramLook &look() const { return m_look; }

    void setChain(ChainDraft chain, std::vector<Presence> presence = {});
    void setFacts(std::shared_ptr<const ChainFacts> facts);
    void setHighlight(Spot spot);
    void setPartners(Partners partners);
    void setTints(std::shared_ptr<const ArrowTints> tints);
    void setCategories(Categories categories);
    void setWalker(std::optional<Walker> walker);

    /// The diagram then stays fitted until it is zoomed, panned or drawn on.
    void fit();
    void zoom(double factor);
    /// Pans to it, if it is out of sight.
    void reveal(int state);

signals:
    void hovered(lockstep::Spot spot);
    void picked(lockstep::Spot spot);

protected:
    bool isEmpty() const override { return m_chain.size() == 0; }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override
    {
        return m_chain.size() <= 3 ? QSize(28, 22) : m_chain.size() <= 12 ? QSize(40, 28) : QSize(60, 44);
    }

    const Viewport &viewport() const { return m_viewport; }
    /// Keeps the diagram from moving under the pointer.
    void holdViewport() { m_staysFitted = false; }
    DiagramLook &editLook();
    void setBeingDrawn(bool isBeingDrawn);
    virtual QString describe(const Hit &hit) const;

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    void setViewport(const Viewport &viewport, bool staysFitted);
    void redraw();
    /// Whether so many states are in view that the picture is kept, and only the highlight is drawn as the pointer
    /// moves.
    bool isCrowd() const;
    void paintCrowd(QPainter &painter);
    int legendHeight() const { return m_look.categories.legend.empty() ? 0 : fontMetrics().height(); }
    void paintLegend(QPainter &painter) const;
    void paintNote(QPainter &painter, const QString &words, const QColor &colour) const;

    std::optional<Side> m_side;
    ChainDraft m_chain;
    SceneDetail m_detail;
    DiagramLook m_look;
    Viewport m_viewport;
    bool m_staysFitted = true;
    bool m_hasHadFacts = false; ///< They are missing for a moment after each edit, when nothing should move.
    std::optional<QPointF> m_panFrom;
    mutable std::optional<DiagramScene> m_scene;
    QPixmap m_crowd;
};

} // namespace lockstep
