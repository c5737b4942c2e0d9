#pragma once

#include "core/io/read/Outline.h"

#include <QWidget>

#include <map>

class QButtonGroup;

namespace lockstep {

/// "It is a matrix, a list of moves, sequences, a panel". It is hidden for a file that is no table.
class KindChoice : public QWidget {
    Q_OBJECT

public:
    KindChoice();

    void setOutline(const Outline &outline);
    /// Marks the kind. Choosing it again later brings these options back.
    void present(DataKind kind, const ReadOptions &options);

signals:
    void chosen(lockstep::DataKind kind, const lockstep::ReadOptions &options);

private:
    QButtonGroup *m_buttons;
    Outline m_outline;
    ReadOptions m_latest;
    std::map<DataKind, ReadOptions> m_lastOfKind;
};

} // namespace lockstep
