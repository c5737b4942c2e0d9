#pragma once

#include <QWidget>

class QPushButton;

namespace lockstep {

class TextLabel;
class Workbench;

/// The notices of the solution, with a button if a change of the options would answer one. Hidden if there are none.
class NoticeStrip : public QWidget {
    Q_OBJECT

public:
    explicit NoticeStrip(Workbench &bench);

    void refresh();

private:
    Workbench &m_bench;
    TextLabel *m_text;
    QPushButton *m_remedy;
};

} // namespace lockstep
