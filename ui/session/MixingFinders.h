#pragma once

// What the pictures of X's mixing show. Nothing is computed unless a view wants it, and a view shows any failure.

#include "core/study/Convergence.h"
#include "core/study/GrandCoupling.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

struct MixingCurves : Convergence {
    std::vector<double> couplingBound = {}; ///< Of the step on show. Empty unless Y is the same chain.
};

class MixingFinder : public Derived<MixingCurves> {
    Q_OBJECT

public:
    explicit MixingFinder(const Timeline &timeline);

    void setWanted(bool wanted);

private:
    void refresh();

    const Timeline &m_timeline;
    bool m_isWanted = false;
    QTimer m_delay; ///< After this, the last curves no longer stand in for those to come.
};

/// It uses the family's own coupling, if there is one, and the sample's seed.
class GrandCouplingFinder : public Derived<GrandCoupling> {
    Q_OBJECT

public:
    explicit GrandCouplingFinder(const Document &document);

    void setWanted(bool wanted);

private:
    void refresh();

    const Document &m_document;
    bool m_isWanted = false;
};

} // namespace lockstep
