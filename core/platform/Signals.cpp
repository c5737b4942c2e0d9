#include "core/platform/Signals.h"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace lockstep {

namespace {

using namespace std::chrono_literals;

#ifdef __linux__

sigset_t stopSignals()
{
    sigset_t signalSet;
    sigemptyset(&signalSet);
    sigaddset(&signalSet, SIGINT);
    sigaddset(&signalSet, SIGTERM);
    return signalSet;
}

void holdSignals()
{
    const sigset_t signalSet = stopSignals();
    pthread_sigmask(SIG_BLOCK, &signalSet, nullptr);
}

/// It wakes at once. Ctrl+C also cuts the input that a pipe brings, so a quick solve must not finish first.
bool takeSignalWithin(std::chrono::seconds time)
{
    const sigset_t signalSet = stopSignals();
    const timespec limit{time.count(), 0};
    return sigtimedwait(&signalSet, nullptr, &limit) > 0;
}

#else

std::atomic<bool> isSignalled = false;

void holdSignals()
{
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, [](int) { isSignalled = true; });
}

bool takeSignalWithin(std::chrono::seconds time)
{
    for (auto waited = 0ms; waited < time && !isSignalled; waited += 10ms)
        std::this_thread::sleep_for(10ms);
    return isSignalled.exchange(false);
}

#endif

} // namespace

std::stop_token stopOnSignals(int exitStatus)
{
    holdSignals();
    std::stop_source source;
    std::thread([source, exitStatus]() mutable {
        while (!takeSignalWithin(1h)) {
        }
        source.request_stop();
        // A signal that comes at once is an echo: `timeout` sends to the process and to its group.
        std::this_thread::sleep_for(200ms);
        while (takeSignalWithin(0s)) {
        }
        takeSignalWithin(3s);
        std::_Exit(exitStatus);
    }).detach();
    return source.get_token();
}

} // namespace lockstep
