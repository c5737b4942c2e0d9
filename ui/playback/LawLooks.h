#pragma once

#include "core/layout/Ordering.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"
#include "ui/style/ColourScale.h"
#include <QSize>

namespace lockstep {

enum class Scaling { Linear, Log, Lift };

/// How the laws of one solve are best shown. It is found from the newest, so that it holds still while stepping.
struct LawLook {
    Scaling scaling = Scaling::Linear;
    bool isMatched = false;
    bool hasNaturalOrder = false;
    PairOrder order = {}; ///< The matched one, which may be empty.
    double leastOnLog = 1e-6;
    double greatestLift = 4;
    QSize size = {}; ///< Of the law that it was found from.

    static LawLook of(const Problem &problem, const Matrix &law, const Execution &execution);
};

/// Finds that look off the GUI thread, and keeps what the user chose instead until another project is opened.
class LawLooks : public Derived<LawLook> {
    Q_OBJECT

public:
    LawLooks(const Document &document, const Timeline &timeline, JobRunner::OnFailure report);

    /// It fits the timeline's problem, though for a moment after an edit it may be that of the last.
    const LawLook &found() const;
    Scaling scaling() const { return m_scaling.value_or(found().scaling); }
    bool isMatched() const { return m_isMatched.value_or(found().isMatched) && !found().order.rows.empty(); }
    /// Empty for the given order.
    std::vector<int> orderOf(Side side) const;

    void chooseScaling(Scaling scaling);
    void chooseMatched(bool matched);

private:
    void refresh();

    const Timeline &m_timeline;
    std::optional<Scaling> m_scaling;
    std::optional<bool> m_isMatched;
};

} // namespace lockstep
