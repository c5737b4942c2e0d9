#pragma once

#include "core/chain/Chain.h"

#include "core/project/Project.h"
#include <QDialog>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QSpinBox;

namespace lockstep {

/// Asks for a family of chains and its numbers. It begins with those last used, but each side has its own seed.
class GeneratorDialog : public QDialog {
    Q_OBJECT

public:
    GeneratorDialog(Side side, QWidget *parent);

    /// Makes the chain, on any thread. It throws InputError if the numbers do not go together.
    std::function<Chain()> recipe() const;

private:
    void showFamily();
    void remember(const QString &seedKey) const;
    QString parameterKey(std::size_t parameter) const;

    QFormLayout *m_form;
    QComboBox *m_family;
    QLabel *m_description;
    QSpinBox *m_size;
    std::array<QDoubleSpinBox *, 2> m_parameters{};
    QSpinBox *m_seed;
};

} // namespace lockstep
