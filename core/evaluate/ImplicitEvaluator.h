#pragma once

#include "core/evaluate/PreparedProblem.h"

namespace lockstep {

/// I − R over all pairs, for a coupling with the support of P⊗Q that is too large to write out.
class PairOperator {
public:
    virtual ~PairOperator() = default;

    virtual void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const = 0;
    virtual void applyTransposed(std::span<const double> in, std::span<double> out,
                                 const Execution &execution) const = 0;
    /// 1 − R(pair, pair).
    virtual double leaving(int pair) const = 0;
};

struct ImplicitEvaluation {
    Evaluation evaluation;
    bool accurate = true; ///< False if a residual stayed above rounding.
};

/// `guess` holds a law and, if it is not empty, a bias to start from.
ImplicitEvaluation evaluateImplicit(const PreparedProblem &problem, const PairOperator &coupling,
                                    const Evaluation &guess, bool lawIsExact, const Execution &execution);

} // namespace lockstep
