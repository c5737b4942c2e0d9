// Solves a class's equations by iterative refinement, with BiCGSTAB for each correction.
#pragma once

#include "core/linear/BiCgStab.h"
#include "core/linear/Block.h"

namespace lockstep {

/// The unknowns of gain + (I − R)·values = rhs on a block. A transient block has no gains.
struct BlockSolution {
    std::vector<double> values;
    std::vector<double> gains; ///< One for each closed class.
    /// The largest error of an equation, which also bounds the error of each gain. Zero for a direct solve.
    double residual = 0;
    bool isRough = false; ///< It was left short of rounding on purpose.
};

/// The residual of a transient bias, beside its size. No gain depends on it, and where the way out takes ages, no
/// double holds it to the size of a cost.
double transientResidual(const BlockSolution &bias);

/// Solves a block's equations by a Krylov method, and checks the true residual.
/// Adding a rank-one term for each closed class makes I − R regular and leaves its other eigenvalues alone (Brauer's
/// theorem). The outer loop is iterative refinement: BiCGSTAB's own residual drifts from the true one, so it only
/// proposes corrections, and each is judged afresh against the block.
///
/// Invariant: on return, `values` have mean 0 on each closed class, and `gains` and `residual` are those of these
/// values, whether or not the target was met.
class IterativeSolver {
public:
    /// Of I − R, where the unknowns stand. On the left they are the visits from a start, and the block is transient.
    enum class Side { Right, Left };

    /// A sparse block is preconditioned by Gauss-Seidel sweeps, and any other in its own way or by its diagonal.
    IterativeSolver(const Block &block, int maxIterations, const Execution &execution);

    /// Improves the guess in `solution`, and says whether the residual came down to rounding. With a positive `enough`,
    /// shrinking by that factor will do.
    bool solve(std::span<const double> rhs, BlockSolution &solution, Side side = Side::Right, double enough = 0) const;

    /// Improves the guess in `law`, which has mass 1 on each closed class.
    bool solveLaw(std::vector<double> &law) const;

private:
    void multiply(Side side, std::span<const double> in, std::span<double> out) const;
    KrylovOutcome solveCorrection(Side side, std::span<const double> residual, std::span<double> correction,
                                  const KrylovGoal &goal) const;
    void addPerClass(std::span<const double> amounts, std::span<double> values) const;
    std::vector<double> rankOneTerm(std::span<const double> values) const;

    const Block &m_block;

    int m_maxIterations;
    const Execution &m_execution;
    std::vector<double> m_inverseDiagonal;
    std::vector<double> m_classSizes;
    std::vector<double> m_rankOneWeights;
};

} // namespace lockstep
