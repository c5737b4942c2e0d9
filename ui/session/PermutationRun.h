#pragma once

#include "core/study/PermutationTest.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// The permutation test for the timeline's answer. It runs by itself when both chains are estimated and it is quick.
class PermutationRun : public Derived<Chance> {
    Q_OBJECT

public:
    static constexpr ChanceSettings Settings{};

    explicit PermutationRun(const Timeline &timeline);

    /// As areEstimated() says of the document.
    bool isOffered() const { return m_isOffered; }
    /// The shuffles so far. Null before the first, and after an edit.
    const Chance *shuffles() const { return value() && !value()->nullCosts.empty() ? value().get() : nullptr; }
    bool isComplete() const { return value() && std::ssize(value()->nullCosts) == Settings.repeats; }
    /// Whether it is running, or about to start by itself.
    bool isPending() const { return isBusy() || m_startDelay.isActive(); }

    /// It waits for the timeline's answer, if there is none yet.
    void start();
    /// Keeps the shuffles so far.
    void stop();

private:
    void follow();
    void shuffle();

    const Timeline &m_timeline;
    std::weak_ptr<const Problem> m_problem; ///< Of the last answer. The test starts by itself only once for each.
    bool m_isOffered = false;
    bool m_isAsked = false;
    QTimer m_startDelay; ///< While an arrow is dragged, the cores belong to the solver.
};

} // namespace lockstep
