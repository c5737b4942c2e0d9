#include "ui/jobs/JobRunner.h"

#include "core/base/Errors.h"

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
    stop();
    m_stop = {};
    const auto deliver = [this, number = ++m_number](std::function<void()> action) {
        QMetaObject::invokeMethod(
            this,
            [this, number, action = std::move(action)] {
                if (number == m_number)
                    action();
            },
            Qt::QueuedConnection);
    };
    {
        const std::scoped_lock lock(m_mutex);
        m_pending = [this, work = std::move(work), job = Job{m_stop.get_token(), deliver}] {
            job.deliver([this, failure = failureOf(work, job)] {
                if (!failure.isEmpty())
                    emit failed(failure);
                setBusy(false);
            });
        };
    }
    if (!m_thread.joinable())
        m_thread = std::jthread([this](const std::stop_token &quit) { serve(quit); });
    m_wake.notify_one();
    setBusy(true);
}

void JobRunner::cancel()
{
    stop();
    ++m_number;
    setBusy(false);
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
