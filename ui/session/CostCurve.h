#pragma once

#include "core/study/Variation.h"
#include "ui/playback/Rivals.h"
#include "ui/session/Sliders.h"

namespace lockstep {

/// The cost over the range of the active slider. It fills in from the background, on one thread, and a move of that
/// slider leaves it as it is.
class CostCurve : public QObject {
    Q_OBJECT

public:
    CostCurve(const Document &document, const Timeline &timeline, const Sliders &sliders);

    /// By ascending value. Those that will not do are left out.
    const std::vector<VariedCost> &points() const { return m_points; }
    /// Empty unless it could not be finished.
    const QString &failure() const { return m_failure; }
    bool isBusy() const { return m_runner.isBusy(); }
    /// Nothing is computed unless a view wants it.
    void setWanted(bool wanted);

signals:
    void changed();

private:
    void forget();
    void beginIfDue();

    const Timeline &m_timeline;
    const Sliders &m_sliders;
    std::vector<VariedCost> m_points;
    QString m_failure;
    Rival m_rival = Rival::Independent;
    bool m_isWanted = false;
    bool m_isDue = true;
    JobRunner m_runner;
};

} // namespace lockstep
