#pragma once

#include "core/methods/SolverOptions.h"

#include <QDialog>

namespace lockstep {

struct Option;

/// The solver's numeric options. It cannot be accepted while one of them is out of range.
class OptionsDialog : public QDialog {
    Q_OBJECT

public:
    OptionsDialog(const SolverOptions &options, QWidget *parent);

    const SolverOptions &options() const { return m_options; }

private:
    QWidget *editorOf(const Option &option);
    void disableUnusedFields();

    SolverOptions m_options;
    std::vector<std::pair<const Option *, QWidget *>> m_fields;
};

} // namespace lockstep
