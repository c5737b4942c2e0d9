#pragma once

#include "ui/session/Director.h"

#include <QWidget>

namespace lockstep {

class SceneView;
class SliderList;

/// A director's scene as the audience sees it: the title, the cost so far, the picture, the sliders and the words. It
/// is laid out for 1280×720, and grows or shrinks as a whole.
class SceneSlide : public QWidget {
    Q_OBJECT

public:
    /// It must be deleted before the director is.
    SceneSlide(Director &director, QWidget *parent);

    SceneView &view() const { return *m_view; }
    /// Until the scene changes.
    void showHint();
    /// The size of the caption's type, in pixels, at which it fits its place.
    int captionPixels() const;
    /// "Best coupling: 0.2 a step".
    const QString &costSoFar() const { return m_cost; }

    QRect footer() const;
    QFont fontOf(int pixels, bool isBold = false) const;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void refresh();
    void layOut();
    QRect scaled(const QRect &place) const;
    QRect captionRoom() const;
    void drawHeading(QPainter &painter) const;

    Director &m_director;
    SceneView *m_view;
    SliderList *m_sliders;
    QString m_cost;
    QString m_caveat;
    RichText m_caption;
    QString m_standing;
    bool m_isGoalMet = false;
    bool m_hasControls = false;
    int m_hintedScene = -1;
    QTimer m_patience; ///< While it runs, the old words may stand in for the new, which saves a flicker.
};

} // namespace lockstep
