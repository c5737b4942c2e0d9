// When Sinkhorn's scalings stop.
#pragma once

namespace lockstep {

/// When Sinkhorn's scalings stop. A step is one scaling, of the rows or of the columns, rows first.
struct SinkhornLimits {
    static constexpr int MostSteps = 20'000;
    static constexpr int StepsBetweenChecks = 20;

    int steps = 0;           ///< 0: until the tolerance is met, or MostSteps.
    double tolerance = 1e-6; ///< On the total error of the marginals before rounding.

    int lastStep() const { return steps > 0 ? steps : MostSteps; }

    bool operator==(const SinkhornLimits &) const = default;
};

} // namespace lockstep
