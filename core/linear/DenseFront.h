#pragma once

// GTH elimination of the first states of a small dense chain, on the matrix kernels.

#include "core/base/Buffer.h"
#include "core/base/Execution.h"

#include <span>

namespace lockstep {

/// The chances of moves between some states, and in one more column, of leaving the class. The diagonal is never read.
///
/// Invariant: no entry is negative, and each is only added to. So every one keeps its relative accuracy.
class DenseFront {
public:
    DenseFront(int size, const Execution &execution);

    int size() const { return m_size; }
    /// Of size() + 1 entries, the last of which is the exit.
    double *row(std::ptrdiff_t index) { return m_entries.data() + index * m_stride; }

    /// Eliminates a state for each pivot. Its row is then its moves to later states, and its column their multipliers.
    /// The rest is the chain on the later states.
    void eliminate(std::span<double> pivots, const Execution &execution);

private:
    /// Rewrites the row's moves to the states from `begin` to `end` as moves to the later ones before `columnEnd`.
    void passThrough(double *entries, int begin, int end, int columnEnd, std::span<const double> pivots);
    Buffer<double> reachWithin(int begin, int end, std::span<const double> pivots);
    void updateLaterRows(int begin, int end, std::span<const double> pivots, const Execution &execution);

    int m_size;
    std::ptrdiff_t m_stride; ///< With room for the kernels to run past a row's end.
    Buffer<double> m_entries;
};

} // namespace lockstep
