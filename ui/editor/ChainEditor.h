#pragma once

#include "ui/editor/ChainEdits.h"
#include "ui/editor/DiagramView.h"

namespace lockstep {

/// A diagram that can be drawn on. One drag serves for both moving and joining: a state that is dropped
/// on another gains an arrow to it, one brought back to its own place gains a loop, and elsewhere it moves.
class ChainEditor : public DiagramView {
    Q_OBJECT

public:
    explicit ChainEditor(ChainEdits &edits, QWidget *parent = nullptr);

    /// Its probabilities can then be dragged, and nothing else can be changed.
    void allowOnlyNumbers() { m_allowsOnlyNumbers = true; }

protected:
    QString describe(const Hit &hit) const override;

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    struct Drag {
        Hit from;
        QPointF start;
        QPointF now;
        bool hasBegun = false;
        bool hasLeftHome = false;
        int target = -1; ///< The state that an arrow would go to.
        DraftRow originalRow = {};
    };

    void onDocumentChanged(const Changes &changes);
    void select(const Hit &hit, bool isAdding);
    void dragStates();
    Point draggedOffset() const;
    void cancelDrag();
    void editInPlace(Spot spot, const QString &firstText = {});
    void askForTarget(int state);
    void selectNextArrow(Spot from);
    void deleteSelection();
    std::optional<Spot> soleSelection() const;

    ChainEdits &m_edits;
    std::optional<Drag> m_drag;
    bool m_allowsOnlyNumbers = false;
};

} // namespace lockstep
