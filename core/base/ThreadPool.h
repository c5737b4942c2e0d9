#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace lockstep {

/// Runs numbered tasks on a fixed set of threads, the caller included.
/// Unlike OpenMP it carries exceptions out of a loop, and ThreadSanitizer can see through it.
class ThreadPool {
public:
    using Task = std::function<void(int task, int worker)>;

    /// `threads` of 0 means every core this process may use. Threads start on first use.
    explicit ThreadPool(int threads);

    int size() const { return m_size; }

    /// Worker 0 is the caller. The first exception abandons the tasks not yet begun and is rethrown.
    void run(int taskCount, const Task &task);

private:
    struct Job;
    void serve(const std::stop_token &stop, int worker);

    int m_size;
    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    std::atomic<unsigned> m_generation = 0;
    Job *m_job = nullptr;
    std::vector<std::jthread> m_threads;
};

} // namespace lockstep
