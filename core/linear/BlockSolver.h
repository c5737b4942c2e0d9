// Solves one class's equations by a Krylov method, and by elimination if that fails or the class is small.
#pragma once

#include "core/linear/EliminationPlan.h"
#include "core/linear/Factors.h"
#include "core/linear/IterativeSolver.h"

#include <optional>

namespace lockstep {

/// Solves the equations of one communicating class by the cheapest method that passes its residual check:
/// a Krylov method, and then elimination. Small classes are eliminated at once.
class BlockSolver {
public:
    /// In the order in which they are tried. Persistent is Krylov with far more iterations, for a class whose
    /// elimination would cost more still.
    enum class Stage { Krylov, Persistent, Direct };

    /// Up to this many states, even dense elimination is quicker than a Krylov method.
    static constexpr int DefaultDirectSize = 100;

    BlockSolver(const SparseBlock &block, const Execution &execution, int directSize = DefaultDirectSize);

    /// Eliminates at once, by this plan.
    BlockSolver(const SparseBlock &block, const Execution &execution, EliminationPlan plan);

    /// For a class like one that needed this stage.
    void skipTo(Stage stage);

    /// `guess` may be empty. If every method falls short, the residual says so.
    BlockSolution solve(std::span<const double> rhs, std::vector<double> guess = {}, double enough = 0);

    /// Of a transient class: the expected visits to each state, given the mass that enters there.
    BlockSolution visits(std::span<const double> entering);

    /// Of a closed class.
    std::vector<double> stationaryLaw(std::vector<double> guess = {});

    /// Both of those. A sweep cannot be shared between threads, so they run side by side.
    std::pair<BlockSolution, std::vector<double>> solveWithLaw(std::span<const double> rhs, std::vector<double> guess,
                                                               std::vector<double> lawGuess);

    /// Turns to elimination, for a caller whose own check has failed. False if that is in use or too large.
    bool fallBackToElimination();

    Stage stage() const { return m_stage; }

private:
    bool isDirect() const { return m_stage == Stage::Direct; }

    IterativeSolver iterativeSolver(const Execution &execution) const;
    bool escalate();
    const EliminationPlan &plan();
    void eliminate();
    void factorIn(std::vector<int> order);
    BlockSolution solveDirectly(std::span<const double> rhs) const;

    const SparseBlock &m_block;
    const Execution &m_execution;
    Stage m_stage = Stage::Krylov;
    std::optional<EliminationPlan> m_plan;
    std::unique_ptr<Factors<double>> m_factors;
    std::vector<double> m_directLaw;
};

} // namespace lockstep
