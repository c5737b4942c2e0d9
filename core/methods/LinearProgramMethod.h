#pragma once

#include "core/iteration/LongRunAlgorithm.h"
#include "core/methods/MethodTable.h"

namespace lockstep {

/// Turns the linear program's answer into a whole coupling, evaluated and bounded like any other.
class LinearProgramMethod final : public LongRunAlgorithm {
public:
    using LongRunAlgorithm::LongRunAlgorithm;

    void evaluate(const Execution &execution) override;
    Proposal improve(bool isLastAllowed, const Execution &execution) override;
};

MethodDescription describeLinearProgram();

} // namespace lockstep
