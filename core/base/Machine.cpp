#include "core/base/Machine.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <algorithm>

namespace lockstep {

void requireMemory(double bytes, std::string_view what, double limit, double likelyBytes)
{
    constexpr double NotWorthAsking = 16e6;
    if (limit == 0 && bytes < NotWorthAsking)
        return;
    const double available = limit > 0 ? limit : availableMemory();
    if (bytes > available) {
        throw InputError(concat(what, " needs about ", formatBytes(std::max(bytes, likelyBytes)), " of memory, and ",
                                formatBytes(available), " is available. Use fewer states or sparser chains."));
    }
}

} // namespace lockstep
