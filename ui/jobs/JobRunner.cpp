#include "ui/jobs/JobRunner.h"

#include "core/base/Errors.h"

#include <algorithm>

namespace lockstep {
namespace {

/// Empty if the work ended or was stopped.
QString failureOf(const JobRunner::Work &work, const Job &job)
{
    try {
        work(job);
    } catch (const Cancelled &) {
        return {};
    } catch (const std::bad_alloc &) {
        return JobRunner::tr("The machine ran out of memory.");
    } catch (const std::exception &error) {
        return error.what();
    }
    return {};
}

} // namespace

JobRunner::~JobRunner()
{
    stop();
}

void JobRunner::start(Work work)
{
    m_waiting.clear();
    launch(std::move(work), std::nullopt);
}

void JobRunner::enqueue(int subject, std::function<Work()> prepare)
{
    const bool isOccupied = m_isRunning || !m_waiting.empty();
    if (const auto earlier = std::ranges::find(m_waiting, subject, &Waiting::subject); earlier != m_waiting.end())
        earlier->prepare = std::move(prepare);
    else if (!isOccupied || m_subject == subject)
        launch(prepare(), subject);
    else
        m_waiting.push_back({subject, std::move(prepare)});
}

void JobRunner::launch(Work work, std::optional<int> subject)
{
    stop();
    m_stop = {};
    m_subject = subject;
    m_isRunning = true;
    const auto deliver = [this, number = ++m_number](std::function<void()> action) {
        QMetaObject::invokeMethod(
            this, [this, number, action = std::move(action)] { receive(number, action); }, Qt::QueuedConnection);
    };
    {
        const std::scoped_lock lock(m_mutex);
        m_pending = [this, work = std::move(work), job = Job{m_stop.get_token(), deliver}] {
            job.deliver([this, failure = failureOf(work, job)] {
                m_isRunning = false;
                if (!failure.isEmpty())
                    m_onFailure(failure);
            });
        };
    }
    if (!m_thread.joinable())
        m_thread = std::jthread([this](const std::stop_token &quit) { serve(quit); });
    m_wake.notify_one();
    setBusy(true);
}

void JobRunner::receive(int number, const std::function<void()> &action)
{
    if (number != m_number)
        return;
    ++m_openDeliveries;
    action();
    --m_openDeliveries;
    goOn();
}

/// A job that waits may depend on the answer to a dialog, so it starts only when every delivery has returned.
void JobRunner::goOn()
{
    if (m_isRunning)
        return;
    if (m_waiting.empty()) {
        setBusy(false);
    } else if (m_openDeliveries == 0) {
        const Waiting next = std::move(m_waiting.front());
        m_waiting.pop_front();
        launch(next.prepare(), next.subject);
    }
}

void JobRunner::cancel()
{
    stop();
    ++m_number;
    m_waiting.clear();
    m_isRunning = false;
    setBusy(false);
}

void JobRunner::cancelAndWait()
{
    cancel();
    m_thread = {}; // joins it
    m_pending = {};
}

void JobRunner::serve(const std::stop_token &quit)
{
    while (!quit.stop_requested()) {
        std::unique_lock lock(m_mutex);
        if (!m_wake.wait(lock, quit, [this] { return static_cast<bool>(m_pending); }))
            return;
        const std::function<void()> next = std::exchange(m_pending, {});
        lock.unlock();
        next();
    }
}

void JobRunner::setBusy(bool busy)
{
    if (std::exchange(m_isBusy, busy) != busy)
        emit busyChanged();
}

} // namespace lockstep
