#include "core/base/Execution.h"

#include "core/base/MemoryAllowance.h"
#include "core/base/ThreadPool.h"

#include <algorithm>
#include <future>

namespace lockstep {

Execution::Execution(ThreadPool *pool, std::stop_token stop, std::function<void(double)> onProgress,
                     const MemoryAllowance *memory)
    : m_pool(pool), m_stop(std::move(stop)), m_onProgress(std::move(onProgress)), m_memory(memory)
{
}

const MemoryAllowance &Execution::memory() const
{
    static const MemoryAllowance usual;
    return m_memory ? *m_memory : usual;
}

int Execution::workerCount() const
{
    return m_pool ? m_pool->size() : 1;
}

void Execution::report(double fraction) const
{
    if (m_onProgress)
        m_onProgress(std::clamp(fraction, 0.0, 1.0));
}

void Execution::forSeveralRanges(int count, int grain, const RangeTask &task) const
{
    const int rangeCount = (count - 1) / grain + 1;
    const auto runRange = [&](int range, int worker) {
        checkStop();
        const int begin = range * grain;
        task(begin, begin + std::min(grain, count - begin), worker);
    };
    if (m_pool) {
        m_pool->run(rangeCount, runRange);
        return;
    }
    for (int range = 0; range < rangeCount; ++range)
        runRange(range, 0);
}

Execution Execution::withoutThreads(int worker) const
{
    return {nullptr, m_stop, worker == 0 ? m_onProgress : nullptr, m_memory};
}

void Execution::runBoth(const std::function<void(const Execution &)> &first,
                        const std::function<void(const Execution &)> &second) const
{
    forEachRange(2, 1, [&](int index, int, int worker) { (index == 0 ? first : second)(withoutThreads(worker)); });
}

void Execution::runAbandonable(std::function<void()> work) const
{
    if (!m_stop.stop_possible()) {
        work();
        return;
    }
    std::packaged_task<void()> task(std::move(work));
    std::future<void> done = task.get_future();
    std::thread(std::move(task)).detach();
    while (done.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready)
        checkStop();
    done.get();
}

int grainFor(int count, double totalOperations)
{
    constexpr double OperationsPerRange = 20'000;
    const double grain = count * OperationsPerRange / std::max(totalOperations, OperationsPerRange);
    return std::max(1, static_cast<int>(grain));
}

} // namespace lockstep
