#pragma once

#include <memory>
#include <vector>

namespace lockstep {

template <typename T>
struct UninitialisedAllocator : std::allocator<T> {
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
