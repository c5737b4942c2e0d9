#include "core/base/Machine.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <algorithm>
#include <fstream>
#include <limits>
#include <sched.h>
#include <sys/resource.h>
#include <thread>
#include <unistd.h>

namespace lockstep {

namespace {

constexpr double Unlimited = std::numeric_limits<double>::infinity();

/// The number after `key` in a kernel file; its first word if there is no key.
double readKernelNumber(const char *path, std::string_view key = {})
{
    std::ifstream file(path);
    std::string word;
    while (!key.empty() && file >> word && word != key) {
    }
    return file >> word ? parseDecimal(word).value_or(Unlimited) : Unlimited;
}

} // namespace

int availableCores()
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof(cores), &cores) == 0)
        return std::max(1, CPU_COUNT(&cores));
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

double availableMemory()
{
    const auto pageSize = static_cast<double>(sysconf(_SC_PAGESIZE));
    double bytes = std::min({static_cast<double>(sysconf(_SC_PHYS_PAGES)) * pageSize,
                             readKernelNumber("/proc/meminfo", "MemAvailable:") * 1024,
                             readKernelNumber("/sys/fs/cgroup/memory.max"),
                             readKernelNumber("/sys/fs/cgroup/memory/memory.limit_in_bytes")});
    rlimit addressSpace{};
    if (getrlimit(RLIMIT_AS, &addressSpace) == 0 && addressSpace.rlim_cur != RLIM_INFINITY) {
        const double mapped = readKernelNumber("/proc/self/statm") * pageSize;
        bytes = std::min(bytes, static_cast<double>(addressSpace.rlim_cur) - (mapped == Unlimited ? 0 : mapped));
    }
    return std::max(bytes, 0.0);
}

void requireMemory(double bytes, std::string_view what, double limit)
{
    constexpr double NotWorthAsking = 16e6;
    if (limit == 0 && bytes < NotWorthAsking)
        return;
    const double available = limit > 0 ? limit : availableMemory();
    if (bytes > available) {
        throw InputError(concat(what, " needs about ", formatBytes(bytes), " of memory, and ", formatBytes(available),
                                " is available. Use fewer states or sparser chains."));
    }
}

} // namespace lockstep
