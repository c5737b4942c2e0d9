// What the two halves of an iteration produce: an evaluated coupling, and a better one to evaluate next.
#pragma once

#include "core/iteration/Step.h"

namespace lockstep {

struct Candidate {
    Candidate() = default;
    Candidate(std::shared_ptr<const Coupling> evaluated, std::shared_ptr<const Evaluation> numbers)
        : coupling(std::move(evaluated)), evaluation(std::move(numbers))
    {
    }
    Candidate(std::shared_ptr<const Coupling> evaluated, Evaluation numbers)
        : Candidate(std::move(evaluated), std::make_shared<Evaluation>(std::move(numbers)))
    {
    }

    std::shared_ptr<const Coupling> coupling;
    std::shared_ptr<const Evaluation> evaluation;
};

struct Proposal {
    std::shared_ptr<const Coupling> coupling;
    RowChanges changes;
};

} // namespace lockstep
