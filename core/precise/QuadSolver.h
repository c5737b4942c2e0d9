// Solves one class's equations to quadruple precision, by refining an elimination that was done in doubles.
#pragma once

#include "core/linear/BlockSolver.h"
#include "core/linear/QuadBlock.h"
#include "core/linear/StateReduction.h"

namespace lockstep {

/// Solves one class's equations in quadruple precision. It refines the answers of an elimination in doubles, which
/// gains digits while the class is crossed in under about 1e15 steps. Failing that, it eliminates in full width.
class QuadSolver {
public:
    struct Result {
        std::vector<Quad> values; ///< On a closed class, up to a constant.
        Quad gain = 0;
    };

    /// `rounded` is the same block in doubles.
    QuadSolver(QuadBlock block, const SparseBlock &rounded, const Execution &execution);

    /// Of gain + (I − R)·values = rhs. Absent if that would take too long.
    std::optional<Result> solve(std::span<const Quad> rhs);
    /// Of a closed class, once solve() has succeeded. Doubles hold it, since elimination never subtracts.
    std::vector<double> stationaryLaw() { return m_narrow->stationaryLaw(); }

private:
    std::optional<Result> refine(std::span<const Quad> rhs);
    Result eliminate(std::span<const Quad> rhs);

    QuadBlock m_block;
    const Execution &m_execution;
    EliminationPlan m_plan;
    std::optional<BlockSolver> m_narrow;
    std::optional<BasicStateReduction<QuadBlock>> m_factors;
};

} // namespace lockstep
