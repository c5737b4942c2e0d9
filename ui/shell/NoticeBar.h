#pragma once

#include "core/base/Notice.h"

#include <QWidget>

#include <optional>

namespace lockstep {

class Workbench;

/// The notices of the cost and of the solution, with a button if a change of the options would answer one.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    explicit NoticeBar(Workbench &bench);

signals:
    void permutationTestRequested();

private:
    Notices m_doubts; ///< About the problem, which hold whether or not it is solved.
    QString m_said;
};

} // namespace lockstep
