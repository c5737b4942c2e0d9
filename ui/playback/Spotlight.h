#pragma once

#include "ui/document/Selection.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// The pair that the explanations are about: the one that the user picked, or else the one whose plan saves most.
class Spotlight : public Derived<std::vector<int>> {
    Q_OBJECT

public:
    Spotlight(const Timeline &timeline, Selection &selection, JobRunner::OnFailure report);

    /// −1 if there is no step with a coupling.
    int pair() const;
    /// Of the improvement at the position, or else of the one before; at the first step, of the one to come.
    const std::vector<int> &changedPairs() const;

    /// To the next of those, or with −1 the one before.
    void advance(int direction);

signals:
    void advanced();

private:
    void refresh();

    const Timeline &m_timeline;
    Selection &m_selection;
    std::weak_ptr<const Problem> m_problem;
    int m_place = 0;
    int m_instructive = 0;
};

} // namespace lockstep
