#include "core/platform/ControlGroup.h"

#include "core/platform/Decimal.h"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <vector>

namespace lockstep {
namespace {

std::vector<std::string> splitAt(char separator, const std::string &text)
{
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);)
        parts.push_back(part);
    return parts;
}

bool listsController(const std::string &list, std::string_view controller)
{
    return (',' + list + ',').find(',' + std::string(controller) + ',') != std::string::npos;
}

/// From lines such as "4:cpu,cpuacct:/jobs/17". Version 2 has one hierarchy, whose list is empty.
std::optional<std::string> ownGroup(const std::string &root, std::string_view controller)
{
    std::ifstream groups(root + "/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second != std::string::npos && listsController(line.substr(first + 1, second - first - 1), controller))
            return line.substr(second + 1);
    }
    return std::nullopt;
}

/// The folders of the process's group and of those above it. An empty controller means version 2.
std::vector<std::string> groupFolders(const std::string &root, std::string_view controller)
{
    const auto group = ownGroup(root, controller);
    std::ifstream mounts(root + "/proc/self/mountinfo");
    for (std::string line; group && std::getline(mounts, line);) {
        // proc(5): id, parent, device, the part that is mounted, the mount point, …, "-", type, source, options.
        const std::vector<std::string> fields = splitAt(' ', line);
        const auto dash = std::ranges::find(fields, "-");
        if (dash - fields.begin() < 5 || fields.end() - dash < 4
            || (controller.empty() ? dash[1] != "cgroup2"
                                   : dash[1] != "cgroup" || !listsController(dash[3], controller)))
            continue;
        // A container may be shown only its own part of the hierarchy.
        const std::string shown = fields[3] == "/" ? "" : fields[3];
        const bool isShown = (*group + '/').starts_with(shown + '/');
        std::vector<std::string> folders{root + fields[4] + '/'};
        for (const std::string &name : splitAt('/', isShown ? group->substr(shown.size()) : ""))
            if (!name.empty())
                folders.push_back(folders.back() + name + '/');
        return folders;
    }
    return {};
}

struct MemoryFiles {
    const char *controller;
    const char *limit;
    const char *usage;
    const char *statisticPrefix;
};

void addMemoryLimits(const std::string &root, const MemoryFiles &files, GroupLimits &limits)
{
    const auto orZero = [](double bytes) { return bytes == Unlimited ? 0 : bytes; };
    for (const std::string &folder : groupFolders(root, files.controller)) {
        const double limit = readKernelNumber(folder + files.limit);
        if (limit == Unlimited)
            continue;
        // The usage counts cached files, which the kernel gives up on demand.
        double held = orZero(readKernelNumber(folder + files.usage));
        for (const char *cache : {"active_file", "inactive_file"})
            held -= orZero(readKernelNumber(folder + "memory.stat", std::string(files.statisticPrefix) + cache));
        limits.memory = std::min(limits.memory, limit);
        limits.freeMemory = std::min(limits.freeMemory, std::clamp(limit - held, 0.0, limit));
    }
}

void addQuota(double quota, double period, GroupLimits &limits)
{
    if (quota > 0 && period > 0 && period != Unlimited) // no quota is "max" in version 2, and −1 in version 1
        limits.cores = std::min(limits.cores, quota / period);
}

} // namespace

GroupLimits readGroupLimits(const std::string &root)
{
    GroupLimits limits;
    addMemoryLimits(root, {"", "memory.max", "memory.current", ""}, limits);
    addMemoryLimits(root, {"memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"}, limits);
    for (const std::string &folder : groupFolders(root, "")) {
        double quota = 0;
        double period = 0;
        std::ifstream(folder + "cpu.max") >> quota >> period;
        addQuota(quota, period, limits);
    }
    for (const std::string &folder : groupFolders(root, "cpu"))
        addQuota(readKernelNumber(folder + "cpu.cfs_quota_us"), readKernelNumber(folder + "cpu.cfs_period_us"), limits);
    return limits;
}

double readKernelNumber(const std::string &path, std::string_view key)
{
    std::ifstream file(path);
    std::string word;
    while (!key.empty() && file >> word && word != key) {
    }
    return file >> word ? parseDecimal(word).value_or(Unlimited) : Unlimited;
}

} // namespace lockstep
