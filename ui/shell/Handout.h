#pragma once

#include "ui/document/Document.h"
#include "ui/figures/Snapshot.h"
#include "ui/playback/LawLooks.h"

namespace lockstep {

/// A page for a problem, and one for each half-step of solving it. It solves by itself, off the GUI thread, so the
/// window's timeline stays where it is.
class Handout : public QObject {
    Q_OBJECT

public:
    Handout(const Project &project, QString title);

signals:

    void progressed(int page, int pageCount);
    void finished(const QByteArray &pdf);
    void failed(const QString &cause);

private:
    void advance();
    Snapshot problemPage() const;
    Snapshot stepPage() const;

    QString m_title;
    Document m_document;
    Timeline m_timeline{m_document};
    LawLooks m_looks{m_document, m_timeline};
    std::vector<Snapshot> m_pages;
};

} // namespace lockstep
