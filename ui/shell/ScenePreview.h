#pragma once

#include "ui/session/Director.h"

#include <QWidget>

namespace lockstep {

class SceneSlide;

/// One scene as the stage will show it, and as live. The old one stays until the new one is ready.
class ScenePreview : public QWidget {
    Q_OBJECT

public:
    ScenePreview();

    /// Of the last scene in the project's notes. `key` chooses its question, its hint or its answer.
    void present(const Project &project, const QString &key);
    /// Words in place of a scene.
    void explain(const QString &words);
    /// Null unless the newest scene is on show.
    SceneSlide *slide() const { return m_coming ? nullptr : m_shown ? m_shown->slide.get() : nullptr; }

signals:
    /// What is amiss with an exercise that has just come on show. Empty if nothing is.
    void doubted(const QString &words);

protected:
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    struct Showing {
        Showing(const Project &project, QWidget *parent);
        ~Showing();

        Director director;
        std::unique_ptr<SceneSlide> slide;
    };

    QRect frame() const;
    void showWhenReady(const QString &key);

    std::unique_ptr<Showing> m_shown;
    std::unique_ptr<Showing> m_coming;
    QString m_words;
};

} // namespace lockstep
