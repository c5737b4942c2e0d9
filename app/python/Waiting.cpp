#include "app/python/Waiting.h"

#include <nanobind/stl/string.h>

#include <atomic>
#include <future>
#include <thread>

namespace lockstep::python {

namespace {

std::atomic<int> scopesWithoutGil = 0;
std::atomic<bool> hasExitBegun = false;
std::atomic<std::thread::id> exitingThread;

/// Destructors run on the exiting thread, and may still solve.
void leaveIfPythonIsExiting()
{
    if (const std::thread::id exiting = exitingThread;
        exiting != std::thread::id() && exiting != std::this_thread::get_id()) {
        PyErr_SetNone(PyExc_SystemExit);
        throw nb::python_error();
    }
}

void endScopesAtExit()
{
    if (!hasExitBegun) // the handlers were only cleared, as in a child of multiprocessing
        return;
    exitingThread = std::this_thread::get_id();
    while (scopesWithoutGil > 0) {
        if (PyErr_CheckSignals() != 0) {
            PyErr_Clear();
            return;
        }
        const nb::gil_scoped_release released;
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace

WithoutGil::Presence::Presence()
{
    leaveIfPythonIsExiting();
    ++scopesWithoutGil;
}

WithoutGil::Presence::~Presence()
{
    --scopesWithoutGil;
}

void WithoutGil::install()
{
    // Any exit handler may wait for a daemon thread. Python drops the handlers' arguments once all of them have run,
    // and before it ends any thread, so the scopes are ended by an argument's destructor.
    const nb::capsule last(&scopesWithoutGil, [](void *) noexcept { endScopesAtExit(); });
    nb::module_::import_("atexit").attr("register")(nb::cpp_function([](nb::handle) { hasExitBegun = true; }), last);
    // A forked child has none of its parent's other threads.
    if (const nb::object atFork = nb::getattr(nb::module_::import_("os"), "register_at_fork", nb::none());
        !atFork.is_none())
        atFork(nb::arg("after_in_child") = nb::cpp_function([] { scopesWithoutGil = 0; }));
}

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
        const WithoutGil released;
        const std::jthread worker(std::move(errand));
        while (outcome.wait_for(Pause) != std::future_status::ready) {
            const nb::gil_scoped_acquire acquired;
            if (PyErr_CheckSignals() != 0)
                throw nb::python_error();
            leaveIfPythonIsExiting();
            report();
        }
    }
    outcome.get();
    report();
}

} // namespace lockstep::python
