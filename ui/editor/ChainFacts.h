#pragma once

#include "core/chain/ChainStructure.h"

#include <QString>

namespace lockstep {

/// What a diagram says about a valid chain.
struct ChainFacts {
    ChainStructure structure;
    std::vector<double> masses; ///< Within each state's own closed class.

    static ChainFacts of(const SparseMatrix &transitions, const Execution &execution = {});

    bool isIrreducible() const;
    /// "Irreducible, period 2".
    QString summary() const;
    /// "Stationary mass 0.25, period 2".
    QString describe(int state) const;
};

} // namespace lockstep
