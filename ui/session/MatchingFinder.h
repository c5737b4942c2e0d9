#pragma once

#include "core/study/Matching.h"
#include "ui/document/Selection.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

#include <QSet>

namespace lockstep {

/// Keeps the one-to-one matching of the step on show.
class MatchingFinder : public Derived<Matching> {
    Q_OBJECT

public:
    explicit MatchingFinder(const Timeline &timeline);

    /// Nothing is computed unless a view wants it.
    void setWanted(const QObject *view, bool wanted);
    /// The partner of any state that is picked, or else how much it holds; and whether it is one of several.
    QString summary(const Focus &picked = {}) const;

private:
    QString partnerSentence(const Focus &picked) const;
    void forget(const QObject *view) { m_views.remove(view); }
    void refresh();

    const Timeline &m_timeline;
    QSet<const QObject *> m_views;
};

/// Whether the cost likens states by what they are and not by their names, so that which goes with which is the result.
bool isAlignment(const Project &project);

} // namespace lockstep
