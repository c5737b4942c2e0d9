#pragma once

#include "ui/panels/Panel.h"

class QToolButton;

namespace lockstep {

class Histogram;

/// The permutation test: the shuffles' costs beside the observed one, and the verdict.
class PermutationPanel : public Panel {
    Q_OBJECT

public:
    explicit PermutationPanel(Workbench &bench);

    QString sentence() const;

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    TextLabel *m_sentence;
    Histogram *m_histogram;
    TextLabel *m_notices;
    QToolButton *m_run;
};

} // namespace lockstep
