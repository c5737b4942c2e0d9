#pragma once

#include <QWidget>

class QToolButton;

namespace lockstep {

class TextLabel;
class Timeline;
class Workbench;

/// The cost at the timeline's position, and how far it can be trusted. If it misleads, it says so, and offers a better
/// question.
class Readout : public QWidget {
    Q_OBJECT

public:
    explicit Readout(Workbench &bench);

    QString cost() const;
    QString status() const;

signals:
    void permutationTestRequested();

private:
    void refresh();
    void showPermutationTest();

    Workbench &m_bench;
    TextLabel *m_title;
    TextLabel *m_cost;
    TextLabel *m_status;
    TextLabel *m_bound;
    QToolButton *m_remedy;
    QToolButton *m_permutationTest;
};

} // namespace lockstep
