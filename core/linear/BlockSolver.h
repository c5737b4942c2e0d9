#pragma once

#include "core/linear/EliminationPlan.h"
#include "core/linear/IterativeSolver.h"
#include "core/linear/StateReduction.h"

#include <optional>

namespace lockstep {

/// Solves the equations of one communicating class by the cheapest method that passes its residual check:
/// a plain Krylov method, then a preconditioned one, then elimination. Small classes are eliminated at once.
class BlockSolver {
public:
    /// In the order in which they are tried. Persistent is Preconditioned with far more iterations, for a class whose
    /// elimination would cost more still.
    enum class Stage { Plain, Preconditioned, Persistent, Direct };

    /// Up to this many states, even dense elimination is quicker than a Krylov method.
    static constexpr int DefaultDirectSize = 100;

    BlockSolver(const SparseBlock &block, const Execution &execution, int directSize = DefaultDirectSize);
    /// Eliminates the states in this order. `heaviest` is a guess at the most visited, or −1.
    BlockSolver(const SparseBlock &block, const Execution &execution, std::vector<int> order, int heaviest);

    /// `guess` may be empty. If every method falls short, the residual says so.
    BlockSolution solve(std::span<const double> rhs, std::vector<double> guess = {});

    /// Of a transient class: the expected visits to each state, given the mass that enters there.
    BlockSolution visits(std::span<const double> entering);

    /// Of a closed class.
    std::vector<double> stationaryLaw(std::vector<double> guess = {});

    /// Turns to elimination, for a caller whose own check has failed. False if that is in use or too large.
    bool fallBackToElimination();

    Stage stage() const { return m_stage; }

private:
    bool isDirect() const { return m_stage == Stage::Direct; }

    IterativeSolver iterativeSolver();
    bool escalate();
    const EliminationPlan &plan();
    void eliminate(int likelyHeaviest = -1);
    BlockSolution solveDirectly(std::span<const double> rhs) const;

    const SparseBlock &m_block;
    const Execution &m_execution;
    Stage m_stage = Stage::Plain;
    std::optional<EliminationPlan> m_plan;
    std::optional<StateReduction> m_factors;
    std::vector<double> m_directLaw;
};

} // namespace lockstep
