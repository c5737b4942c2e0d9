#pragma once

#include "core/methods/SolverOptions.h"
#include "ui/widgets/Choice.h"

namespace lockstep {

/// The methods. One that the objective rules out is disabled, and says why.
class MethodChoice : public ChoiceBox {
    Q_OBJECT

public:
    MethodChoice();
    void present(const SolverOptions &options);

signals:
    void chosen(lockstep::Method method);
};

class ObjectiveChoice : public ChoiceBox {
    Q_OBJECT

public:
    ObjectiveChoice();
    void present(const SolverOptions &options);

signals:
    void chosen(lockstep::Objective objective);
};

} // namespace lockstep
