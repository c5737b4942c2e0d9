// The interface of a proof: lower bounds, and the rule for when they make a cost optimal.
#pragma once

#include "core/evaluate/Evaluation.h"

namespace lockstep {

/// The gap that `optimal` allows, relative to the costs that are paid. Users rely on it, so it never widens.
inline constexpr double ProvedGap = 1e-9;
/// Rounding may add this much. Values so large that they hide the seventh digit prove too little.
inline constexpr double MostExcusedRounding = 1e-7;

/// The best lower bounds found so far under some objective, and whether they prove a coupling optimal.
class Proof {
public:
    virtual ~Proof() = default;

    double lowerBound() const { return m_bounds.overall; }
    /// Takes the better bounds of a proof for the same chains under costs that are nowhere greater. `unit` is its
    /// working unit in ours.
    void raiseBounds(const Proof &cheaper, double unit);
    /// Whether the evaluation is sound and its cost meets the lower bound.
    virtual bool proves(const Evaluation &evaluation) const = 0;
    /// Whether its cost from every start meets the bound there.
    virtual bool provesEveryStart(const Evaluation &evaluation) const = 0;
    /// Whether the evaluation's own error is as small as the span of all the costs lets it be.
    virtual bool isSound(const Evaluation &evaluation) const = 0;
    /// How far the dust that was swept can have moved the optimum, if that is too far for a proof; otherwise 0.
    virtual double doubtFromDust(const Evaluation & /*evaluation*/) const { return 0; }

protected:
    struct Bounds {
        double overall = 0;
        std::vector<double> parts; ///< For each closed class of P⊗Q in the long run, and otherwise for each pair.
        double rounding = 0;       ///< What was last taken off an equation for safety.
    };

    Bounds m_bounds;
};

} // namespace lockstep
