#include "ui/playback/Timeline.h"

#include "core/iteration/Proof.h"
#include "core/problem/Starts.h"
#include "ui/playback/SolveRun.h"
#include "ui/style/Wording.h"

#include <QElapsedTimer>

namespace lockstep {
namespace {

constexpr int AllSteps = std::numeric_limits<int>::max();

} // namespace

Timeline::Timeline(const Document &document)
    : m_document(document), m_solving(std::bind_front(&Timeline::fail, this)),
      m_restoring(std::bind_front(&Timeline::fail, this))
{
    m_graceTimer.setSingleShot(true);
    m_graceTimer.setInterval(100);
    connect(&m_graceTimer, &QTimer::timeout, this, &Timeline::changed);
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.problem() || changes.solver)
            invalidate(changes.isNewProject);
    });
    connect(&m_solving, &JobRunner::busyChanged, this, [this] {
        if (!m_solving.isBusy())
            onSolvingEnded();
    });
    connect(&m_restoring, &JobRunner::busyChanged, this, &Timeline::changed);
    invalidate(true);
}

const Step *Timeline::step() const
{
    return m_history.canShow(m_position) ? &m_history.steps()[m_position] : nullptr;
}

std::optional<int> Timeline::moment() const
{
    return step() && m_moment < std::ssize(step()->evaluation->stepCosts) ? m_moment : std::nullopt;
}

void Timeline::setMoment(std::optional<int> moment)
{
    if (std::exchange(m_moment, moment) != moment)
        emit changed();
}

ObjectiveOptions Timeline::objectiveOnShow() const
{
    return step() ? withWorstStartFixed(m_options.objective, *m_problem, step()->evaluation->start)
                  : m_options.objective;
}

const Step *Timeline::improvement() const
{
    if (!step() || step()->phase == Phase::Improve)
        return step();
    return m_position > 0 ? &m_history.steps()[m_position - 1] : nullptr;
}

bool Timeline::isProvedOptimal() const
{
    if (!step() || !m_solution || m_solution->status != Status::Optimal)
        return false;
    if (!isAtOwn())
        return isAtAnswer();
    // Against the cheapest cost, so that a huge one that is never paid cannot excuse a real gap.
    double cheapest = largestMagnitude(m_problem->cost().values());
    for (const double cost : m_problem->cost().values())
        cheapest = cost != 0 ? std::min(cheapest, std::abs(cost)) : cheapest;
    const double optimum = m_history.steps().back().gain;
    return step()->gain <= optimum + ProvedGap * std::max(std::abs(optimum), cheapest);
}

double Timeline::lowerBound() const
{
    return m_history.steps()[isAtOwn() ? m_history.size() - 1 : m_position].lowerBound;
}

QString Timeline::obstacle() const
{
    if (!m_fault.isEmpty())
        return m_fault;
    if (step() && (m_isCurrent || m_graceTimer.isActive()))
        return {};
    if (m_isCurrent)
        return isSolving() ? tr("Computing this step again, as it was too large to keep…")
                           : tr("This step was too large to keep. Move to it again to compute it.");
    if (isSolving())
        return tr("Solving…");
    if (!m_failure.isEmpty())
        return m_failure;
    return m_problem ? tr("Out of date. Press Solve.") : tr("Press Solve, or step forward.");
}

void Timeline::solve()
{
    if (!canSolve())
        return;
    if (m_isCurrent && m_solution) {
        beginAfresh();
    } else if (!m_isCurrent && m_state == State::Resuming) {
        return;
    } else if (!m_isCurrent && !m_solving.isBusy() && m_pace.startFor(project())) {
        launch(State::Resuming);
        emit changed();
        return;
    }
    m_position = std::max(m_history.size() - 1, 0);
    advanceTo(AllSteps);
    keepWithinBudget();
}

void Timeline::beginAfresh()
{
    m_isCurrent = false;
    m_run = std::make_shared<SolveRun>(m_document.project());
    m_graceTimer.start();
}

void Timeline::stop()
{
    if (!isSolving())
        return;
    m_state = m_solving.isBusy() ? State::Stopped : State::Idle;
    if (wasStopped())
        m_pace.noteStop();
    m_wantedSteps = 0;
    m_solving.stop();
    m_restoring.stop();
}

void Timeline::seek(int position)
{
    if (isResumed() && m_isCurrent && position < m_position) {
        beginAfresh();
        advanceTo(1);
    }
    if (m_history.size() == 0 || isResumed())
        return;
    m_position = std::clamp(position, 0, m_history.size() - 1);
    m_followsNewest = m_position == m_history.size() - 1;
    keepWithinBudget();
}

void Timeline::stepForward()
{
    if (m_isCurrent && m_position + 1 < m_history.size())
        seek(m_position + 1);
    else if (canStepForward())
        advanceTo(m_isCurrent ? m_history.size() + 1 : 1);
}

void Timeline::seekEnd()
{
    if (m_isCurrent && m_solution)
        seek(m_history.size() - 1);
    else
        solve();
}

void Timeline::setLive(bool live)
{
    m_pace.setLive(live);
    if (live && !m_isCurrent && !isSolving())
        invalidate(false);
}

void Timeline::setMemoryBudget(std::size_t bytes)
{
    m_budget = bytes;
    keepWithinBudget();
}

void Timeline::invalidate(bool isNewProject)
{
    const bool wasShown = obstacle().isEmpty();
    const Project &project = m_document.project();
    m_isCurrent = false;
    m_state = State::Idle;
    m_wantedSteps = 0;
    m_failure.clear();
    m_fault = toQt(project.fault().value_or(""));
    if (!m_fault.isEmpty()) {
        const bool isEmpty = project.cost().isEmpty();
        m_fault += isEmpty ? tr(" Draw both chains, or open them from files.") : tr(" Fix it to see the result.");
    }
    m_run = std::make_shared<SolveRun>(project);
    if (isNewProject) {
        m_problem = nullptr;
        m_pace.forget();
        m_moment.reset();
        m_cameFrom = State::Idle;
        m_history = {};
        m_solution.reset();
        m_position = 0;
        m_followsNewest = true;
    }
    const bool isOwn = lockstep::beginsWithOwn(project);
    if (isOwn && (isNewProject || project.own != m_own)) { // whoever edits a plan wants to see what it does
        m_position = 0;
        m_followsNewest = false;
    }
    emit invalidated();
    if (canSolve() && (isOwn || m_pace.isQuick(project))) {
        if (wasShown && !m_graceTimer.isActive())
            m_graceTimer.start();
        launch(m_pace.startFor(project) ? State::Resuming : State::SolvingLive);
    } else {
        m_graceTimer.stop();
        m_solving.cancel();
    }
    m_restoring.cancel();
    emit changed();
}

void Timeline::advanceTo(int stepCount)
{
    m_wantedSteps = std::max(m_wantedSteps, stepCount);
    m_followsNewest = true;
    m_failure.clear();
    if (!m_solving.isBusy()) {
        launch(State::Stepping);
        emit changed();
    } else if (wasStopped()) {
        m_state = State::Stepping; // onSolvingEnded() launches it again
    }
}

void Timeline::launch(State state)
{
    m_state = state;
    m_failure.clear();
    m_solving.start([this, state, run = m_run,
                     previous = state == State::Resuming ? m_pace.startFor(project()) : nullptr,
                     first = m_isCurrent ? m_history.size() : 0,
                     end = state == State::Stepping ? m_wantedSteps : AllSteps](const Job &job) {
        std::vector<Step> found;
        const auto handOver = [&](std::optional<Solution> solution) {
            job.deliver([this, state, problem = run->problem(), steps = std::exchange(found, {}),
                         solution = std::move(solution)] { receive(state, problem, steps, solution); });
        };
        const auto collect = [&](int, const Step &step) {
            found.push_back(step);
            if (state == State::Stepping)
                handOver(std::nullopt);
        };
        const Monitor monitor = state == State::SolvingLive ? Monitor{job.stop} : monitorFor(job);
        handOver(previous ? run->resume(previous, monitor, collect) : run->take(first, end, monitor, collect));
    });
}

/// The first steps after an edit replace the old ones.
void Timeline::receive(State from, const std::shared_ptr<const Problem> &problem, const std::vector<Step> &steps,
                       const std::optional<Solution> &solution)
{
    if (!std::exchange(m_isCurrent, true)) {
        m_problem = problem;
        m_options = project().solver;
        m_own = lockstep::beginsWithOwn(project()) ? project().own : std::nullopt;
        m_history = {};
        m_cameFrom = from;
        m_followsNewest |= isResumed();
    }
    m_solution = solution;
    if (solution)
        m_pace.note(*solution, project(), isResumed());
    if (steps.empty())
        return;
    for (const Step &step : steps)
        m_history.append(step);
    m_position = std::min(m_followsNewest ? AllSteps : m_position, m_history.size() - 1);
    keepWithinBudget(); // the end of the job is a later event, and input can come between
}

void Timeline::fail(const QString &cause)
{
    m_wantedSteps = 0;
    m_failure = cause;
    emit failed(cause);
}

void Timeline::onSolvingEnded()
{
    const bool isFinished = m_isCurrent && m_solution;
    if (!isFinished && m_wantedSteps > (m_isCurrent ? m_history.size() : 0)) {
        advanceTo(m_wantedSteps);
        return;
    }
    m_wantedSteps = 0;
    if (isFinished || !wasStopped())
        m_state = State::Idle;
    m_graceTimer.stop();
    emit changed();
}

/// Keeps the history within its budget, and brings back the step on show if the budget took it.
void Timeline::keepWithinBudget()
{
    m_history.trim(m_budget, m_position);
    if (m_isCurrent && !step()) {
        m_restoring.start([this, project = m_document.project(), shown = m_position](const Job &job) {
            SolveRun(project).take(shown - 1, shown + 1, monitorFor(job), [&](int index, const Step &step) {
                job.deliver([this, index, step] {
                    m_history.restore(index, step);
                    m_history.trim(m_budget, m_position);
                });
            });
        });
    } else {
        m_restoring.cancel();
    }
    emit changed();
}

Monitor Timeline::monitorFor(const Job &job)
{
    constexpr int MillisecondsBetweenReports = 30;
    return {job.stop, [this, &job, sinceLast = QElapsedTimer()](const Progress &progress) mutable {
                if (sinceLast.isValid() && sinceLast.elapsed() < MillisecondsBetweenReports && progress.fraction > 0)
                    return;
                sinceLast.start();
                job.deliver([this, progress] { emit progressed(progress); });
            }};
}

Solution Timeline::solutionOnShow() const
{
    if (isResumed())
        return *m_solution;
    Solution solution = solutionOf(*step(), *m_problem, m_options.objective);
    if (isAtAnswer()) {
        solution.status = m_solution->status;
        solution.noticeValues = m_solution->noticeValues;
    }
    double before = 0;
    for (const Step &taken : m_history.steps()) {
        solution.iterations.resize(taken.iteration);
        IterationRecord &record = solution.iterations.back();
        record = {taken.gain, taken.lowerBound, record.seconds + taken.seconds - std::exchange(before, taken.seconds),
                  taken.changes ? taken.changes->count : 0};
    }
    return solution;
}

} // namespace lockstep
