#pragma once

#include "ui/session/Workbench.h"

#include <QLineEdit>

class QStringListModel;

namespace lockstep {

/// Finds a state by any part of its name, and has every view show it while one types.
class FindBox : public QLineEdit {
    Q_OBJECT

public:
    explicit FindBox(Workbench &bench);

    /// It is on show only from now until the keyboard leaves it.
    void begin();

protected:
    void focusOutEvent(QFocusEvent *event) override;

private:
    void search();

    Workbench &m_bench;
    QStringListModel *m_titles;
    std::vector<Focus> m_found;
};

} // namespace lockstep
