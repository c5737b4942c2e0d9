// Preconditions a class's equations with a forward and a backward Gauss-Seidel sweep.
#pragma once

#include "core/linear/Block.h"

namespace lockstep {

/// The symmetric Gauss-Seidel preconditioner of a block D − L − U, or of its transpose. By Eisenstat's trick the
/// preconditioned product takes one pass over the moves, as a plain one does, and it needs about a third as many.
///
/// A·x = b becomes (D − L)⁻¹·A·(D − U)⁻¹·D·y = (D − L)⁻¹·b, with x = (D − U)⁻¹·D·y. Every state must have a way out.
class GaussSeidel {
public:
    GaussSeidel(const SparseBlock &block, bool isTransposed, const Execution &execution);

    /// From b to the new right-hand side, in place.
    void enter(std::span<double> values) const;
    /// From y to x, in place.
    void leave(std::span<double> values) const;
    /// The new matrix times `in`, where A is the block with `rankOneWeight` added to every entry.
    void apply(std::span<const double> in, std::span<double> out, double rankOneWeight) const;

private:
    template <bool IsForward, typename Source>
    void sweep(std::span<double> out, Source sourceOf) const;

    const SparseBlock &m_block;
    bool m_isTransposed;
    const Execution &m_execution;
    std::vector<double> m_inverseDiagonal;
    mutable std::vector<double> m_halfway;
};

} // namespace lockstep
