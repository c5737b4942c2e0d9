#pragma once

#include "core/base/Errors.h"

#include <functional>
#include <stop_token>

namespace lockstep {

class MemoryAllowance;
class ThreadPool;

inline void throwIfStopped(const std::stop_token &stop)
{
    if (stop.stop_requested())
        throw Cancelled();
}

/// What a long computation needs from its caller: threads, a way to be stopped, a listener, and memory.
/// The default runs on the calling thread, silently, to the end.
class Execution {
public:
    using RangeTask = std::function<void(int begin, int end, int worker)>;

    Execution() = default;
    Execution(ThreadPool *pool, std::stop_token stop, std::function<void(double)> onProgress = {},
              const MemoryAllowance *memory = nullptr);

    int workerCount() const;
    const MemoryAllowance &memory() const;

    bool isStopRequested() const { return m_stop.stop_requested(); }

    /// Throws Cancelled once a stop has been requested.
    void checkStop() const { throwIfStopped(m_stop); }

    /// Tells the listener the fraction done. Call it from worker 0 only.
    void report(double fraction) const;

    /// Splits [0, count) into ranges of `grain` items. The split never depends on the thread count.
    template <typename Task>
    void forEachRange(int count, int grain, const Task &task) const
    {
        if (count > grain) {
            forSeveralRanges(count, grain, std::cref(task));
        } else if (count > 0) { // small problems call this millions of times
            checkStop();
            task(0, count, 0);
        }
    }

    /// For a task that is itself one of many. Only that of worker 0 reports.
    Execution withoutThreads(int worker) const;

    /// Runs both at once if there is a thread for each. Each is given an execution without threads.
    void runBoth(const std::function<void(const Execution &)> &first,
                 const std::function<void(const Execution &)> &second) const;

    /// Runs library code that cannot be interrupted. On a stop it is left to finish on its own
    /// thread, so `work` must own everything that it touches.
    void runAbandonable(std::function<void()> work) const;

private:
    void forSeveralRanges(int count, int grain, const RangeTask &task) const;

    ThreadPool *m_pool = nullptr;
    std::stop_token m_stop;
    std::function<void(double)> m_onProgress;
    const MemoryAllowance *m_memory = nullptr;
};

/// How many items make a range worth handing to a thread, given the operations that all of them take.
int grainFor(int count, double totalOperations);

} // namespace lockstep
