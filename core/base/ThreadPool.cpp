#include "core/base/ThreadPool.h"

#include "core/base/Machine.h"

#include <chrono>

namespace lockstep {

namespace {
// Krylov products follow each other faster than a sleeping thread wakes.
constexpr std::chrono::microseconds SpinTime{200};
} // namespace

struct ThreadPool::Job {
    const Task &task;
    int taskCount;
    std::atomic<int> nextTask = 0;
    std::atomic<int> helpers = 0;
    std::atomic<bool> failed = false;
    std::exception_ptr error = nullptr;

    void drain(int worker)
    {
        try {
            for (int index = nextTask++; index < taskCount && !failed; index = nextTask++)
                task(index, worker);
        } catch (...) {
            if (!failed.exchange(true))
                error = std::current_exception();
        }
    }
};

ThreadPool::ThreadPool(int threads) : m_size(threadsFor(threads)) {}

void ThreadPool::run(int taskCount, const Task &task)
{
    if (taskCount <= 1 || m_size == 1) {
        for (int index = 0; index < taskCount; ++index)
            task(index, 0);
        return;
    }
    for (int worker = static_cast<int>(m_threads.size()) + 1; worker < std::min(m_size, taskCount); ++worker)
        m_threads.emplace_back([this, worker](const std::stop_token &stop) { serve(stop, worker); });

    Job job{task, taskCount};
    {
        const std::scoped_lock lock(m_mutex);
        m_job = &job;
        ++m_generation;
    }
    m_wake.notify_all();
    job.drain(0);
    {
        const std::scoped_lock lock(m_mutex);
        m_job = nullptr;
    }
    while (job.helpers > 0)
        std::this_thread::yield();
    if (job.error)
        std::rethrow_exception(job.error);
}

void ThreadPool::serve(const std::stop_token &stop, int worker)
{
    unsigned seen = 0;
    while (true) {
        const auto spinUntil = std::chrono::steady_clock::now() + SpinTime;
        while (m_generation == seen && !stop.stop_requested() && std::chrono::steady_clock::now() < spinUntil)
            std::this_thread::yield();

        std::unique_lock lock(m_mutex);
        if (!m_wake.wait(lock, stop, [&] { return m_generation != seen; }))
            return;
        seen = m_generation;
        if (Job *job = m_job) {
            ++job->helpers;
            lock.unlock();
            job->drain(worker);
            --job->helpers;
        }
    }
}

} // namespace lockstep
