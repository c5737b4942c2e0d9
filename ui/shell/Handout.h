#pragma once

#include "ui/figures/Snapshot.h"
#include "ui/session/Director.h"

#include <QTimer>

namespace lockstep {

class SceneView;

/// A page for each scene of the stage. It solves by itself, off the GUI thread, so the window stays where it is.
class Handout : public QObject {
    Q_OBJECT

public:
    /// Throws InputError as a Director does.
    Handout(const Project &project, QString title);
    ~Handout() override;

signals:
    void progressed(int page, int pageCount);
    void finished(const QByteArray &pdf);
    void failed(const QString &cause);

private:
    void advance();
    Snapshot scenePage() const;

    QString m_title;
    Director m_director;
    std::unique_ptr<SceneView> m_view;
    std::vector<Snapshot> m_pages;
    QTimer m_playTimer;
};

} // namespace lockstep
