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

/// Starts on a cache line, so that no vector load straddles two.
template <typename T>
struct AlignedAllocator : UninitialisedAllocator<T> {
    static constexpr std::align_val_t Alignment{64};

    T *allocate(std::size_t count) { return static_cast<T *>(::operator new(count * sizeof(T), Alignment)); }
    void deallocate(T *storage, std::size_t /*count*/) { ::operator delete(storage, Alignment); }
};

template <typename T>
using AlignedBuffer = std::vector<T, AlignedAllocator<T>>;

} // namespace lockstep
