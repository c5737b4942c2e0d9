#pragma once

#include "core/project/Project.h"
#include "core/solver/Sensitivity.h"

namespace lockstep {

/// What the cost does, to first order, when one probability is dragged by `step` and the others of its state give way.
struct ArrowEffects {
    struct Ranked {
        Side side = Side::X;
        int from = 0;
        int to = 0;
        double ofRaising = 0;
        /// Only at a kink, where it is not the opposite of raising, and only if there is that much to lower.
        std::optional<double> ofLowering = {};
        bool isKink = false;
    };

    /// 0.01, or a smaller power of ten if that would be too far for a slope to hold.
    double step = 0.01;
    /// By side, with the entries of the chain's transitions. One that is not known is not a number.
    std::array<SparseMatrix, 2> ofRaising;
    /// The largest first. Those that are 0 but for rounding are left out.
    std::vector<Ranked> ranked;
    Notices notices;
};

/// Throws as sensitivityOf() does.
ArrowEffects effectsOf(const Problem &problem, const Solution &solution, const std::stop_token &stop = {});

} // namespace lockstep
