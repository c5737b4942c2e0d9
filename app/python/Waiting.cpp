#include "app/python/Waiting.h"

#include <nanobind/stl/string.h>

#include <future>
#include <thread>

namespace lockstep::python {

void Bulletin::post(std::string task, double fraction)
{
    const std::scoped_lock lock(m_mutex);
    m_latest = {std::move(task), fraction};
}

std::pair<std::string, double> Bulletin::read() const
{
    const std::scoped_lock lock(m_mutex);
    return m_latest;
}

void waitFor(const nb::object &progress, const Work &work)
{
    constexpr std::chrono::milliseconds Pause(50); // too short for a user to notice after Ctrl+C
    Bulletin bulletin;
    const auto report = [&] {
        if (const auto [task, fraction] = bulletin.read(); !progress.is_none() && !task.empty())
            progress(task, fraction);
    };
    std::packaged_task<void(std::stop_token)> errand([&](const std::stop_token &stop) { work(stop, bulletin); });
    std::future<void> outcome = errand.get_future();
    {
        // The worker may need the GIL for a cost, so it must be joined before the GIL is taken back.
        const nb::gil_scoped_release released;
        const std::jthread worker(std::move(errand));
        while (outcome.wait_for(Pause) != std::future_status::ready) {
            const nb::gil_scoped_acquire acquired;
            if (PyErr_CheckSignals() != 0)
                throw nb::python_error();
            report();
        }
    }
    outcome.get();
    report();
}

} // namespace lockstep::python
