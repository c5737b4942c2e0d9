#pragma once

#include "core/chain/Chain.h"

#include <QDialog>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QSpinBox;

namespace lockstep {

/// Asks for a family of chains and its numbers.
class GeneratorDialog : public QDialog {
    Q_OBJECT

public:
    explicit GeneratorDialog(int seed, QWidget *parent);

    /// Makes the chain, on any thread. It throws InputError if the numbers do not go together.
    std::function<Chain()> recipe() const;

private:
    void showFamily();

    QFormLayout *m_form;
    QComboBox *m_family;
    QLabel *m_description;
    QSpinBox *m_size;
    std::array<QDoubleSpinBox *, 2> m_parameters{};
    QSpinBox *m_seed;
};

} // namespace lockstep
