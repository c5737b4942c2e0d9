#pragma once

#include <QObject>

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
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
    /// Is given the cause, on the GUI thread, when work throws. It must bring that before the user.
    using OnFailure = std::function<void(const QString &cause)>;

    explicit JobRunner(OnFailure onFailure) : m_onFailure(std::move(onFailure)) {}
    ~JobRunner() override;

    /// Supersedes the job, and all that wait.
    void start(Work work);
    /// Waits its turn, and supersedes only an earlier job on the same subject, whose place it takes.
    /// `prepare` runs on the GUI thread when the turn comes, so it sees what the jobs before it delivered.
    void enqueue(int subject, std::function<Work()> prepare);
    /// Asks the job to stop. What it still delivers arrives.
    void stop() { m_stop.request_stop(); }
    /// Stops the job, and drops what it has not yet delivered and the jobs that wait.
    void cancel();
    /// Likewise, and returns only when no work is running.
    void cancelAndWait();

    bool isBusy() const { return m_isBusy; }

signals:
    void busyChanged();

private:
    struct Waiting {
        int subject;
        std::function<Work()> prepare;
    };

    void launch(Work work, std::optional<int> subject);
    void receive(int number, const std::function<void()> &action);
    void goOn();
    void serve(const std::stop_token &quit);
    void setBusy(bool busy);

    OnFailure m_onFailure;
    int m_number = 0;
    bool m_isBusy = false;
    bool m_isRunning = false;
    int m_openDeliveries = 0; ///< One that shows a dialog stays open while later ones arrive.
    std::optional<int> m_subject;
    std::deque<Waiting> m_waiting;
    std::stop_source m_stop;

    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    std::function<void()> m_pending;
    std::jthread m_thread;
};

} // namespace lockstep
