#pragma once

#include "ui/document/Document.h"
#include "ui/jobs/JobRunner.h"

#include <QLockFile>
#include <QTimer>

namespace lockstep {

/// Keeps a copy of unsaved work on disk, and finds the copies that a crash left behind.
/// Each running window holds a lock on its own copy, so a copy without a live lock is an orphan.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Document &document);
    ~Recovery() override;

    /// The paths of orphans, newest first.
    static QStringList findOrphans();

    /// Opens an orphan as unsaved work and makes it this window's copy. Throws InputError.
    void adopt(const QString &orphan);

signals:
    void failed(const QString &cause);

private:
    void synchronise();

    Document &m_document;
    QString m_path;
    QLockFile m_lock;
    QTimer m_delay;
    bool m_hasFailed = false;
    JobRunner m_writer;
};

} // namespace lockstep
