#pragma once

#include <lockstep/Lockstep.h>
#include <nanobind/nanobind.h>

#include <functional>
#include <mutex>
#include <stop_token>

namespace lockstep::python {

namespace nb = nanobind;

/// How far some work has come. One thread posts, and another reads.
class Bulletin {
public:
    void post(std::string task, double fraction);
    std::pair<std::string, double> read() const;

private:
    mutable std::mutex m_mutex;
    std::pair<std::string, double> m_latest;
};

/// Lets go of the GIL for a scope. Python ends a daemon thread that asks for the GIL once shutdown has begun, which
/// would abort inside C++. So at exit every such scope is first brought to an end, by SystemExit in its own thread.
class WithoutGil {
public:
    /// Registers what must happen at exit and after a fork.
    static void install();

private:
    /// It begins and ends with the GIL held.
    struct Presence {
        Presence();
        ~Presence();
    };

    Presence m_presence;
    nb::gil_scoped_release m_released;
};

using Work = std::function<void(const std::stop_token &, Bulletin &)>;

/// Does the work on another thread, without the GIL. Python handles signals only on its main thread, so the caller
/// stays free to hear Ctrl+C and to call `progress(task, fraction)`, which may be None. If either raises, the work is
/// stopped and waited for first.
void waitFor(const nb::object &progress, const Work &work);

template <typename Produce>
auto resultOf(const nb::object &progress, Produce produce)
{
    std::optional<std::invoke_result_t<Produce, const std::stop_token &, Bulletin &>> result;
    waitFor(progress, [&](const std::stop_token &stop, Bulletin &bulletin) { result = produce(stop, bulletin); });
    return std::move(result).value();
}

} // namespace lockstep::python
