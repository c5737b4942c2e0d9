#pragma once

#include "core/methods/SolverOptions.h"

#include <QDialog>

namespace lockstep {

/// The solver's numbers. It cannot be accepted while one of them is out of range.
class OptionsDialog : public QDialog {
    Q_OBJECT

public:
    OptionsDialog(const SolverOptions &options, QWidget *parent);

    const SolverOptions &options() const { return m_options; }

private:
    SolverOptions m_options;
};

} // namespace lockstep
