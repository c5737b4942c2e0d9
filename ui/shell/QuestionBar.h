#pragma once

#include "core/chain/CostPresets.h"

#include <QWidget>

namespace lockstep {

class Workbench;

/// The question as one line of choices: the cost, how it is counted and from where. The method joins them only when it
/// is not the usual one.
class QuestionBar : public QWidget {
    Q_OBJECT

public:
    explicit QuestionBar(Workbench &bench);

signals:
    void costTableRequested();
    void costFileRequested();

private:
    QWidget *makeCost();
    QWidget *makeAttributes();
    QWidget *makeObjective();
    QWidget *makeDiscount();
    QWidget *makeHorizon();
    QWidget *makeStepRows();
    QWidget *makeMethod();
    QWidget *makeXi();

    Workbench &m_bench;
    std::vector<CostPreset> m_presets; ///< Those on offer.
};

} // namespace lockstep
