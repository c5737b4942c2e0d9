#include "core/base/Buffer.h"

#include "core/platform/System.h"

namespace lockstep {

void preferHugePages(void *start, std::size_t bytes)
{
    adviseHugePages(start, bytes);
}

} // namespace lockstep
