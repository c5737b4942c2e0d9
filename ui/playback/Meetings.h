#pragma once

#include "core/start/Meeting.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// When X and Y are one chain and have a start, keeps how soon they meet under the coupling at the timeline's position.
class Meetings : public QObject {
    Q_OBJECT

public:
    explicit Meetings(const Timeline &timeline);

    bool isPossible() const { return m_isPossible; }
    /// Null until the first is known. While it is busy, this is of the step before.
    const std::shared_ptr<const Meeting> &meeting() const { return m_meeting; }
    bool isBusy() const { return m_runner.isBusy(); }
    /// Why there is none, if finding it failed.
    const QString &failure() const { return m_failure; }

    /// Nothing is computed unless a view wants it.
    void setWanted(bool wanted);

signals:
    void changed();

private:
    void refresh();
    void show(std::shared_ptr<const Meeting> meeting);

    const Timeline &m_timeline;
    std::weak_ptr<const Evaluation> m_evaluation;
    std::shared_ptr<const Meeting> m_meeting;
    QString m_failure;
    bool m_isPossible = false;
    bool m_isWanted = false;
    QTimer m_patience; ///< After this, the last step's curves no longer stand in for those to come.
    JobRunner m_runner;
};

} // namespace lockstep
