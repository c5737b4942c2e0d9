#pragma once

#include "core/study/PermutationTest.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// The permutation test for the timeline's answer. It runs by itself when both chains are estimated and it is quick.
class ChanceRun : public QObject {
    Q_OBJECT

public:
    static constexpr ChanceSettings Settings{};

    explicit ChanceRun(const Timeline &timeline);

    /// As areEstimated() says of the document.
    bool isOffered() const { return m_isOffered; }
    /// The shuffles so far. Absent before the first, and after an edit.
    const std::optional<Chance> &chance() const { return m_chance; }
    bool isComplete() const { return m_chance && std::ssize(m_chance->nullCosts) == Settings.repeats; }
    /// Why the test could not be run; empty if it has not been refused.
    const QString &refusal() const { return m_refusal; }
    bool isBusy() const { return m_runner.isBusy() || m_rest.isActive(); }

    /// It waits for the timeline's answer, if there is none yet.
    void start();
    /// Keeps the shuffles so far.
    void stop();

signals:
    void changed();

private:
    void follow();
    void shuffle();

    const Timeline &m_timeline;
    std::weak_ptr<const Problem> m_problem;
    std::optional<Chance> m_chance;
    QString m_refusal;
    bool m_isOffered = false;
    bool m_isAsked = false;
    QTimer m_rest; ///< While an arrow is dragged, the cores belong to the solver.
    JobRunner m_runner;
};

} // namespace lockstep
