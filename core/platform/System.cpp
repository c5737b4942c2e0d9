#include "core/platform/System.h"

#include "core/platform/ControlGroup.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <thread>

#ifdef __linux__
#include <csignal>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace lockstep {

#ifdef __linux__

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
    return isLimited ? static_cast<double>(limit.rlim_cur) : Unlimited;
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
    const double unmapped = addressSpaceLimit() - (mapped == Unlimited ? 0 : mapped);
    return std::max(0.0,
                    std::min({physicalMemory(), readKernelNumber("/proc/meminfo", "MemAvailable:") * 1024,
                              readGroupLimits().freeMemory, unmapped}));
}

void preferHugePages(void *start, std::size_t bytes)
{
    constexpr std::size_t HugePage = std::size_t{2} << 20U;
    if (bytes >= 2 * HugePage && std::align(HugePage, HugePage, start, bytes))
        madvise(start, bytes / HugePage * HugePage, MADV_HUGEPAGE);
}

std::FILE *openBytes(std::span<char> bytes)
{
    return fmemopen(bytes.data(), bytes.size(), "r");
}

bool standardErrorIsTerminal()
{
    return isatty(STDERR_FILENO) != 0;
}

void surviveFileSizeLimit()
{
    std::signal(SIGXFSZ, SIG_IGN);
}

#else

int availableCores()
{
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

double installedMemory()
{
    return Unlimited;
}

double availableMemory()
{
    return Unlimited;
}

void preferHugePages(void * /*start*/, std::size_t /*bytes*/) {}

std::FILE *openBytes(std::span<char> bytes)
{
    std::FILE *const file = std::tmpfile();
    if (!file
        || (std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fseek(file, 0, SEEK_SET) == 0))
        return file;
    std::fclose(file);
    return nullptr;
}

bool standardErrorIsTerminal()
{
    return false;
}

void surviveFileSizeLimit() {}

#endif

} // namespace lockstep
