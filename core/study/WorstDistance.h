// The distance of a chain from its stationary law, from its worst start.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

#include <optional>

namespace lockstep {

/// Invariant: row s of the matrix of laws is the law at the present time from s. Laws are only added and multiplied, so
/// nothing cancels however slowly the chain mixes, and each is rescaled to sum to 1 so that rounding does not pile up.
class WorstDistance {
public:
    /// The chain must have one closed class, and it and `execution` must outlive this. Throws InputError if the laws
    /// will not fit in memory.
    WorstDistance(const SparseMatrix &moves, const Execution &execution);

    /// d(t) for t = 0 to `steps`.
    std::vector<double> upTo(int steps);
    /// The least t with d(t) ≤ ¼, unless that is over 1e15. It goes on step by step for a while, and then by squaring.
    std::optional<double> mixingTime();

private:
    void step();
    double distanceOf(const Matrix &laws) const;
    Matrix productOf(const Matrix &first, const Matrix &second) const;
    std::optional<double> mixingTimeBySquaring() const;

    const SparseMatrix &m_moves;
    const Execution &m_execution;
    std::vector<double> m_stationary;
    Matrix m_laws;
    std::vector<double> m_distances; ///< Up to the present time.
};

} // namespace lockstep
