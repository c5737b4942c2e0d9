#pragma once

#include <QObject>

#include <condition_variable>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

namespace lockstep {

/// What background work is given.
struct Job {
    std::stop_token stop;
    /// Runs a function on the GUI thread, unless the job has been superseded by then.
    std::function<void(std::function<void()>)> deliver;
};

/// Runs one job at a time off the GUI thread. Jobs are numbered: a new one stops the last and drops its results.
/// Work must own what it touches; what it delivers may use the runner's owner.
class JobRunner : public QObject {
    Q_OBJECT

public:
    using Work = std::function<void(const Job &)>;

    ~JobRunner() override;

    void start(Work work);
    /// Asks the job to stop. What it still delivers arrives.
    void stop() { m_stop.request_stop(); }
    /// Stops the job and drops what it has not yet delivered.
    void cancel();

    bool isBusy() const { return m_isBusy; }

signals:
    void busyChanged();
    /// The work threw.
    void failed(const QString &cause);

private:
    void serve(const std::stop_token &quit);
    void setBusy(bool busy);

    int m_number = 0;
    bool m_isBusy = false;
    std::stop_source m_stop;

    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    std::function<void()> m_pending;
    std::jthread m_thread;
};

} // namespace lockstep
