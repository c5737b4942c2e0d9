#pragma once

#include "core/model/Families.h"
#include "core/project/Project.h"

#include <QDialog>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;

namespace lockstep {

/// Asks for a family of chains and its settings. It begins with those last used, but each side has its own seed.
class GeneratorDialog : public QDialog {
    Q_OBJECT

public:
    GeneratorDialog(Side side, QWidget *parent);

    const Family &family() const;
    FamilySettings settings() const;

private:
    void showFamily();
    void showSize();
    void remember() const;
    QString keyOf(const FamilySetting &setting) const;

    Side m_side;
    QFormLayout *m_form;
    QComboBox *m_family;
    QLabel *m_description;
    QLabel *m_size;
    std::vector<QDoubleSpinBox *> m_boxes; ///< As many as any family needs.
    QWidget *m_accept = nullptr;
};

} // namespace lockstep
