#pragma once

#include "ui/panels/Panel.h"

class QListWidget;
class QToolButton;

namespace lockstep {

/// The arrows that matter most to the cost, in words. While it is on show, the chains are coloured likewise.
class ArrowsPanel : public Panel {
    Q_OBJECT

public:
    explicit ArrowsPanel(Workbench &bench);

protected:
    void refresh() override;
    QString ownObstacle() const override;

private:
    /// An edit whose outcome is still to be told.
    struct Trial {
        double before = 0;
        double foretold = 0;
    };

    void showEffects();
    void showPick();
    void pick(int row);
    void tryArrow();

    QListWidget *m_list;
    TextLabel *m_notices;
    QToolButton *m_try;
    std::shared_ptr<const ArrowEffects> m_effects; ///< Those in the list.
    std::optional<Trial> m_trial;
};

} // namespace lockstep
