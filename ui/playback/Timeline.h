#pragma once

#include "core/solver/Solver.h"
#include "ui/document/Document.h"
#include "ui/jobs/JobRunner.h"
#include "ui/playback/History.h"
#include "ui/playback/LivePace.h"
#include "ui/style/Terms.h"

#include <QTimer>

namespace lockstep {

class SolveRun;

/// The half-steps of solving the document's problem, and the position that every result view shows.
/// After an edit it keeps the old steps, marked as not current, until new ones arrive.
class Timeline : public QObject {
    Q_OBJECT

public:
    explicit Timeline(const Document &document);

    /// The problem and options of the steps, which an edit may have left behind. Null while there are none.
    const std::shared_ptr<const Problem> &problem() const { return m_problem; }
    const SolverOptions &options() const { return m_options; }
    /// For other couplings to be compared with the step on show: a worst start stays where that has it.
    ObjectiveOptions objectiveOnShow() const;
    Objective objective() const { return m_options.objective.kind; }
    bool hasStart() const { return descriptionOf(objective()).hasStart; }
    bool settles() const { return descriptionOf(objective()).settles; }
    bool hasHorizon() const { return descriptionOf(objective()).hasHorizon; }
    bool paysOnce() const { return descriptionOf(objective()).paysOnce; }
    /// Whether the step on show has one plan for each pair. Over a fixed horizon there is one for each of its steps.
    bool hasPlans() const { return step() && step()->coupling && !step()->coupling->dependsOnStep(); }
    /// The step of a fixed horizon whose law is on show, if one is chosen.
    std::optional<int> moment() const;
    void setMoment(std::optional<int> moment);
    QString words(Phrase ObjectiveWords::*phrase) const { return wordsFor(objective(), phrase); }
    const Project &project() const { return m_document.project(); }
    const History &history() const { return m_history; }
    /// Once the solver has finished.
    const std::optional<Solution> &solution() const { return m_solution; }

    /// Those of the solution, if there is one.
    Notices notices() const { return m_solution ? m_solution->noticeValues : Notices(); }

    int position() const { return m_position; }
    /// Null if there is none, or while it is being computed again.
    const Step *step() const;
    /// The improvement at this position, or else the one that made its coupling. Null at the start.
    const Step *improvement() const;
    /// What there is to export at this position. There must be a step.
    Solution solutionOnShow() const;
    /// Whether the first step evaluates the user's own coupling, and whether that is on show.
    bool beginsWithOwn() const { return m_own.has_value(); }
    bool isAtOwn() const { return m_own && m_position == 0 && step(); }
    /// Whether the answer was reached from the one before an edit. It then has only its last step, and a move to any
    /// other begins the method afresh.
    bool isResumed() const { return m_cameFrom == State::Resuming; }
    bool isAtAnswer() const { return m_solution && m_position == m_history.size() - 1; }
    /// Whether the step on show is an answer that is proved optimal, or the user's own coupling and costs no more.
    bool isProvedOptimal() const;
    /// The bound that goes with the step on show. For the user's own coupling it is the one that the method goes on to
    /// prove. There must be a step.
    double lowerBound() const;

    /// Whether there are steps, and they belong to the document as it is.
    bool isCurrent() const { return m_isCurrent; }
    /// Why the result views cannot show a current result; empty if they can, or will within a moment.
    QString obstacle() const;
    bool canSolve() const { return m_fault.isEmpty(); }
    bool canStepForward() const { return canSolve() && !(m_isCurrent && isAtAnswer()); }
    bool isSolving() const { return m_solving.isBusy() || m_restoring.isBusy(); }
    bool hasFailed() const { return !m_failure.isEmpty(); }
    bool wasStopped() const { return m_state == State::Stopped; }

    void solve();
    void stop();
    void seek(int position);
    /// Computes the next step if there is none yet.
    void stepForward();
    /// Solves if that has not been done.
    void seekEnd();

    void setLive(bool live);
    LivePace &pace() { return m_pace; }
    void setMemoryBudget(std::size_t bytes);

signals:
    void changed();
    /// An edit has left the steps behind. changed() follows.
    void invalidated();
    void progressed(const lockstep::Progress &progress);
    void failed(const QString &cause);

private:
    /// What the solver is doing. Only launch() starts it.
    enum class State {
        Idle,
        Stepping,    ///< Each step is shown as it is found, up to m_wantedSteps.
        SolvingLive, ///< All the steps arrive together, and the position stays where it was.
        Resuming,    ///< It starts from the answer before an edit, and only the last iteration arrives.
        Stopped      ///< The user stopped it short of the answer. Its job may not have ended yet.
    };

    void invalidate(bool isNewProject);
    void advanceTo(int stepCount);
    void launch(State state);
    void receive(State from, const std::shared_ptr<const Problem> &problem, const std::vector<Step> &steps,
                 const std::optional<Solution> &solution);
    void beginAfresh();
    void fail(const QString &cause);
    void onSolvingEnded();
    void keepWithinBudget();
    Monitor monitorFor(const Job &job);

    const Document &m_document;
    std::shared_ptr<SolveRun> m_run;
    std::shared_ptr<const Problem> m_problem;
    SolverOptions m_options;
    std::optional<OwnCoupling> m_own;
    History m_history;
    std::optional<Solution> m_solution;
    LivePace m_pace;
    std::size_t m_budget = History::DefaultBudget;

    int m_position = 0;
    std::optional<int> m_moment;
    int m_wantedSteps = 0;
    bool m_followsNewest = true;
    bool m_isCurrent = false;
    State m_state = State::Idle;
    State m_cameFrom = State::Idle; ///< The state in which the steps were found.
    QString m_fault;
    QString m_failure;
    QTimer m_graceTimer; ///< A live solve is over so soon that marking the old result would only flicker.

    JobRunner m_solving;
    JobRunner m_restoring;
};

} // namespace lockstep
