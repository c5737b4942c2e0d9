#include "core/base/MemoryAllowance.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"

namespace lockstep {

double MemoryAllowance::bytes() const
{
    constexpr double ShareOfMachine = 0.75; // the rest is for the system and other programs
    return (m_limit > 0 ? m_limit : ShareOfMachine * installedMemory()) - m_estimate;
}

bool MemoryAllowance::admits(double needed) const
{
    if (needed <= bytes())
        return true;
    m_hasRefused = true;
    return false;
}

double MemoryAllowance::room() const
{
    return m_limit > 0 ? m_limit : availableMemory();
}

void MemoryAllowance::requireFree(double needed, std::string_view what)
{
    if (const double available = availableMemory(); needed > available)
        throw SolveError(concat(what, " needs about ", formatBytes(needed), " of memory, and ", formatBytes(available),
                                " is free. Close other programs, or set a memory limit that is no more than that."));
}

} // namespace lockstep
