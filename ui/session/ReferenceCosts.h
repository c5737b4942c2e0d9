#pragma once

#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

struct FirstAndLastCost {
    double independent = 0;
    double optimum = 0;
    ObjectiveOptions objective = {};
};

/// What the exact method finds for the problem on show under the project's objective, whatever a scene shows.
class ReferenceCosts : public Derived<FirstAndLastCost> {
    Q_OBJECT

public:
    ReferenceCosts() : Derived(nullptr) {}

    /// The timeline must have its solution.
    void follow(const Timeline &timeline, SolverOptions options);
};

} // namespace lockstep
