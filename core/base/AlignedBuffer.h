#pragma once

#include "core/base/Buffer.h"

#include <new>

namespace lockstep {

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
