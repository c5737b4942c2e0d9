#pragma once

#include "ui/playback/LawLooks.h"

class QActionGroup;
class QMenu;

namespace lockstep {

/// The heatmap's scale and order, as entries of a menu.
class LookActions : public QObject {
    Q_OBJECT

public:
    LookActions(LawLooks &looks, QMenu *menu);

    /// Only a law has a choice of scales, and only a map over pairs a choice of order.
    void offer(bool scalings, bool orders);
    /// What a caption must add, since the menu is closed.
    QString remark() const;

private:
    const LawLooks &m_looks;
    QActionGroup *m_scalings;
    QAction *m_matched;
};

} // namespace lockstep
