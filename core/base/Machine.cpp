#include "core/base/Machine.h"

#include "core/base/ControlGroup.h"
#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <algorithm>
#include <sched.h>
#include <sys/resource.h>
#include <thread>
#include <unistd.h>

namespace lockstep {

namespace {

double pageBytes()
{
    return static_cast<double>(sysconf(_SC_PAGESIZE));
}

double physicalMemory()
{
    return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * pageBytes();
}

double addressSpaceLimit()
{
    rlimit limit{};
    const bool isLimited = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return isLimited ? static_cast<double>(limit.rlim_cur) : Infinity;
}

} // namespace

int availableCores()
{
    static const double quota = std::ceil(readGroupLimits().cores); // read once, since every small solve asks
    cpu_set_t allowed;
    const int cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0
        ? CPU_COUNT(&allowed)
        : static_cast<int>(std::thread::hardware_concurrency());
    return std::max(1, static_cast<int>(std::min<double>(cores, quota)));
}

double installedMemory()
{
    return std::min({physicalMemory(), readGroupLimits().memory, addressSpaceLimit()});
}

double availableMemory()
{
    const double mapped = readKernelNumber("/proc/self/statm") * pageBytes();
    const double unmapped = addressSpaceLimit() - (mapped == Infinity ? 0 : mapped);
    return std::max(0.0,
                    std::min({physicalMemory(), readKernelNumber("/proc/meminfo", "MemAvailable:") * 1024,
                              readGroupLimits().freeMemory, unmapped}));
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
