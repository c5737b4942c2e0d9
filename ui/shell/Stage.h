#pragma once

#include "ui/session/Director.h"

#include <QWidget>

namespace lockstep {

class SceneView;

/// Covers a window with one idea at a time, in type that grows with it. One key goes through all the scenes.
class Stage : public QWidget {
    Q_OBJECT

public:
    /// Throws InputError as a Director does. It deletes itself when it is left.
    Stage(const Document &document, std::optional<Scene> resumed, QWidget *window);
    ~Stage() override;

    Director &director() { return m_director; }
    /// The size of the caption's type, in pixels, at which it fits its place.
    int captionPixels() const;
    void fillScreen();
    /// The other stage leaves, and the screen stays as it is.
    void takeOverFrom(Stage &other);

signals:
    /// Again when it is deleted.
    void left();
    void lessonRequested(const QString &example);

protected:
    bool event(QEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;
    bool focusNextPrevChild(bool /*next*/) override { return true; }
    void keyPressEvent(QKeyEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void fitWindow();
    void leave();
    /// Goes on to the next lesson, or else leaves.
    void finish();
    QWidget *makeButtons();
    /// Of a stage of 1280×720.
    QRect scaled(const QRect &place) const;
    QRect captionRoom() const;
    QFont fontOf(int pixels, bool isBold = false) const;

    Director m_director;
    QString m_nextExample; ///< Empty if none follows, or it would take the place of the user's own work.
    SceneView *m_view;
    QWidget *m_buttons;
    QString m_caveat;
    QString m_caption;
    bool m_hasFilledScreen = false;
};

} // namespace lockstep
