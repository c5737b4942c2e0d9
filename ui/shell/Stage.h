#pragma once

#include "ui/session/Director.h"

#include <QWidget>

namespace lockstep {

class SceneSlide;
class TextLabel;

/// Covers a window with one idea at a time. One key goes through all the scenes.
class Stage : public QWidget {
    Q_OBJECT

public:
    /// Throws InputError as a Director does. It deletes itself when it is left.
    Stage(const Document &document, std::optional<Scene> resumed, QWidget *window);
    ~Stage() override;

    Director &director() { return m_director; }
    SceneSlide &slide() const { return *m_slide; }
    void fillScreen();
    /// The other stage leaves, and the screen stays as it is.
    void takeOverFrom(Stage &other);

signals:
    void left();
    void lessonRequested(const QString &example);

protected:
    bool event(QEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;
    bool focusNextPrevChild(bool /*next*/) override { return true; }
    void keyPressEvent(QKeyEvent *event) override;

private:
    void fitWindow();
    void leave();
    /// Goes on to the next lesson, or else leaves.
    void finish();
    void showSolution();
    void nudgeSlider(int direction);
    QWidget *makeFooter();
    void showProgress();

    Director m_director;
    QString m_nextExample; ///< Empty if none follows, or it would take the place of the user's own work.
    SceneSlide *m_slide;
    TextLabel *m_progress;
    QWidget *m_footer;
    QWidget *m_progressBar;
    bool m_hasFilledScreen = false;
};

} // namespace lockstep
