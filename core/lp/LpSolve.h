#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

#include <optional>

// All use of lp_solve, whose macros and global state stay in one file.
namespace lockstep {

/// Minimise costs·x over x ≥ 0 with A·x = rightSide. It is built a column at a time.
struct EqualityProgram {
    std::vector<double> rightSide;
    std::vector<double> costs;
    SparseMatrix columns; ///< A, transposed.

    /// Returns the first of them. Their right side is 0.
    int addRows(int count);
    void put(int row, double value);
    void endColumn(double cost);
    double largestError(std::span<const double> values) const;
};

struct ProgramSolution {
    std::vector<double> values;
    std::vector<double> duals;
};

struct ProgramChecks {
    /// lp_solve can call a point optimal that is not feasible. If this refuses one, other settings are tried.
    std::function<bool(const ProgramSolution &)> isTrusted;
    bool mayBeInfeasible = false;
};

/// Returns nothing if the program may be infeasible, several settings find it so, and none solves it. Throws SolveError
/// if lp_solve fails, as it can on very small probabilities.
std::optional<ProgramSolution> solveProgram(const EqualityProgram &program, const ProgramChecks &checks,
                                            const Execution &execution);

} // namespace lockstep
