#pragma once

#include <QWidget>

namespace lockstep {

class TextLabel;
class Timeline;

/// The cost at the timeline's position, and how far it can be trusted.
class Readout : public QWidget {
    Q_OBJECT

public:
    explicit Readout(const Timeline &timeline);

    QString cost() const;
    QString status() const;

private:
    void refresh(const Timeline &timeline);

    TextLabel *m_cost;
    TextLabel *m_status;
    TextLabel *m_bound;
};

} // namespace lockstep
