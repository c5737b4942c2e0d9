#pragma once

#include "ui/playback/LawLooks.h"

#include <QWidget>

namespace lockstep {

class ViewSwitch;

/// Names the heatmap's scale and order, and offers the others.
class LookControls : public QWidget {
    Q_OBJECT

public:
    explicit LookControls(LawLooks &looks);

    /// Only a law has a choice of scales, and only a map over pairs a choice of order.
    void offer(bool scalings, bool orders);

private:
    const LawLooks &m_looks;
    ViewSwitch *m_scaling;
    ViewSwitch *m_order;
};

} // namespace lockstep
