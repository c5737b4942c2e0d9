#pragma once

#include "core/io/write/Export.h"
#include "ui/handout/SceneTour.h"

#include <QMenu>

namespace lockstep {

/// Writes the inputs, the figures, or the result at the timeline's position, off the GUI thread.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(Workbench &bench, QWidget *window);

    JobRunner &runner() { return m_runner; }
    /// False, with a message, while an export is being written.
    bool requireIdle();
    /// Of the duet on show: "mid" or "wav".
    void offerDuet(const QString &extension);

private:
    using Writer = std::function<void(const std::string &path, const std::stop_token &stop, Notices &notices)>;
    struct Handout {
        QString extension;
        std::function<QByteArray(const Project &project, const QString &title, const TourProgress &)> make;
        Notices (*noticesOf)(const Project &project) = nullptr;
    };

    void fill();
    void addFigures();
    void addHandouts();
    void offerHandout(const Handout &handout);
    void write(const QString &path, const Writer &writer);
    /// Empty if there is nothing current to write.
    Writer writerOf(const Exportable &what) const;
    Writer sampleWriter() const;
    Writer duetWriter() const;
    void offer(const QString &title, const QString &name, const QStringList &extensions, const Writer &writer);

    Workbench &m_bench;
    JobRunner m_runner;
};

} // namespace lockstep
