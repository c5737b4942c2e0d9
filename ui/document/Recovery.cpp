#include "ui/document/Recovery.h"

#include "core/io/store/ProjectFile.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace lockstep {
namespace {

QDir folder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

QString lockPathOf(const QString &copy)
{
    return copy + ".lock";
}

void writeCopy(const QString &path, const Project &project)
{
    writeFileAtomically(path.toStdString(), [&](const TextSink &sink) { writeProject(project, sink); });
}

} // namespace

Recovery::Recovery(Document &document)
    : m_document(document), m_path(folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".lockstep")),
      m_lock(lockPathOf(m_path)), m_writer([this](const QString &cause) {
          if (!std::exchange(m_hasFailed, true))
              emit failed(tr("Unsaved work cannot be protected from a crash. %1").arg(cause));
      })
{
    folder().mkpath(".");
    m_lock.tryLock();
    m_delay.setSingleShot(true);
    m_delay.setInterval(1000);
    const auto schedule = [this] {
        if (!m_delay.isActive())
            m_delay.start();
    };
    connect(&document, &Document::changed, this, schedule);
    connect(&document, &Document::standingChanged, this, schedule);
    connect(&m_delay, &QTimer::timeout, this, &Recovery::synchronise);
}

Recovery::~Recovery()
{
    m_writer.cancelAndWait();
    if (std::uncaught_exceptions() == 0) // otherwise this is a crash
        QFile::remove(m_path);
}

QStringList Recovery::findOrphans()
{
    QStringList orphans;
    for (const QFileInfo &copy : folder().entryInfoList({"*.lockstep"}, QDir::Files, QDir::Time)) {
        QLockFile lock(lockPathOf(copy.filePath()));
        lock.setStaleLockTime(0); // only a dead owner makes a lock stale, never its age
        if (lock.tryLock())
            orphans << copy.filePath();
    }
    return orphans;
}

void Recovery::adopt(const QString &orphan)
{
    Project project = readProjectFile(orphan.toStdString());
    m_writer.cancelAndWait(); // or it could remove or replace the copy after the orphan has gone
    writeCopy(m_path, project);
    QFile::remove(orphan);
    m_document.reset(std::move(project));
    m_document.undoStack().resetClean();
}

void Recovery::synchronise()
{
    m_writer.start([path = m_path, project = m_document.project(), isNeeded = m_document.isModified()](const Job &) {
        if (isNeeded)
            writeCopy(path, project);
        else
            QFile::remove(path);
    });
}

} // namespace lockstep
