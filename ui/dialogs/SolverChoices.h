#pragma once

#include "core/methods/SolverOptions.h"

#include <QComboBox>

namespace lockstep {

/// The method and the objective, side by side. A method that makes no sense for the objective is greyed, with the
/// reason.
class SolverChoices : public QWidget {
    Q_OBJECT

public:
    SolverChoices();

    void present(const SolverOptions &options);

signals:
    void methodChosen(lockstep::Method method);
    void objectiveChosen(lockstep::Objective objective);

private:
    QComboBox *m_method;
    QComboBox *m_objective;
};

} // namespace lockstep
