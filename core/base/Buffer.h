#pragma once

#include "core/base/Api.h"
#include <memory>
#include <vector>

namespace lockstep {

/// Asks for huge pages where the system has them, which saves most of the page faults of a large array.
LOCKSTEP_API void preferHugePages(void *start, std::size_t bytes);

template <typename T>
struct UninitialisedAllocator : std::allocator<T> {
    T *allocate(std::size_t count)
    {
        T *const start = std::allocator<T>::allocate(count);
        preferHugePages(start, count * sizeof(T));
        return start;
    }
    template <typename U, typename... Arguments>
    void construct(U *place, Arguments &&...arguments)
    {
        if constexpr (sizeof...(Arguments) == 0)
            ::new (static_cast<void *>(place)) U;
        else
            std::construct_at(place, std::forward<Arguments>(arguments)...);
    }
};

/// A vector that resize() does not fill: zeroing a gigabyte is serial and cannot be cancelled.
template <typename T>
using Buffer = std::vector<T, UninitialisedAllocator<T>>;

} // namespace lockstep
