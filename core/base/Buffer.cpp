#include "core/base/Buffer.h"

#include <sys/mman.h>

namespace lockstep {

void preferHugePages(void *start, std::size_t bytes)
{
    constexpr std::size_t HugePage = std::size_t{2} << 20U;
    if (bytes >= 2 * HugePage && std::align(HugePage, HugePage, start, bytes))
        madvise(start, bytes / HugePage * HugePage, MADV_HUGEPAGE);
}

} // namespace lockstep
