#pragma once

#include "ui/panels/Panel.h"

namespace lockstep {

class ProofView;
class ViewSwitch;

/// Why no Markovian coupling costs less than the bound, in pictures.
class ProofPanel : public Panel {
    Q_OBJECT

public:
    explicit ProofPanel(Workbench &bench);

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;
    void resizeEvent(QResizeEvent *event) override;

private:
    /// The fullest first.
    QStringList explanations() const;

    ProofView *m_view;
    ViewSwitch *m_switch;
};

} // namespace lockstep
