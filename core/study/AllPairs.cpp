#include "core/study/AllPairs.h"

#include "core/base/Execution.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/chain/Dust.h"
#include "core/linear/Components.h"
#include "core/methods/MethodTable.h"
#include "core/problem/ObjectiveTable.h"
#include "core/solver/Solver.h"
#include "core/study/Lumping.h"
#include "core/study/ObservedCounts.h"

#include <algorithm>
#include <mutex>
#include <set>

namespace lockstep {

namespace {

/// The solver's estimate, and the copies of the cost between symbols, which can be far larger than between states.
double peakBytesOf(const Item &x, const Item &y, const SolverOptions &options)
{
    const double symbolPairs = static_cast<double>(x.model.symbols().size() * y.model.symbols().size());
    return estimateMemory(x.model.hidden, y.model.hidden, options) + 3 * sizeof(double) * symbolPairs;
}

enum class Pairing { All, Across };

/// What concerns one chain is said once, of its pair with itself, if there is to be one.
bool bearsOnCollection(const Notice &notice, bool isWithItself, Pairing pairing)
{
    if (notice.severity() == Notice::Severity::Information
        || (notice.kind == Notice::Kind::StartsTogether && isWithItself))
        return false;
    const Notice::Topic topic = notice.subject.topic;
    return pairing == Pairing::Across
        || (topic != Notice::Topic::ChainY && (topic != Notice::Topic::ChainX || isWithItself));
}

/// Whether it is irreducible and has no dust. The notices on those name states, which lumping would lose.
bool mayBeLumped(const Chain &chain)
{
    return chain.timing() == Timing() && std::ranges::min(chain.transitions().values) >= DustLevel
        && findComponents(chain.transitions()).count() == 1;
}

class PairSolver {
public:
    /// It is one of `solvesAtOnce` that run at once, on `cores` in all.
    PairSolver(std::span<const Item> items, const ComparisonSettings &settings, Pairing pairing, int solvesAtOnce,
               int cores, std::stop_token stop)
        : m_items(items), m_settings(settings), m_options(settings.solver), m_stop(std::move(stop)), m_pairing(pairing),
          m_isAlone(solvesAtOnce == 1)
    {
        m_options.threads = cores / solvesAtOnce;
        m_options.setStepsShown(false);
        chooseCommonHorizon();
        m_options.memoryLimit /= solvesAtOnce;
        m_share = m_options.memoryLimit > 0 ? m_options.memoryLimit : availableMemory() / solvesAtOnce;
    }

    /// Returns nothing if the pair may do better with more than this share of the memory.
    std::optional<PairCost> operator()(int x, int y) const
    {
        if (!m_isAlone && peakBytesOf(m_items[x], m_items[y], m_options) > m_share)
            return std::nullopt;
        PairCost pair{x, y};
        bool mayLackMemory = true;
        try {
            solveInto(pair);
            mayLackMemory = pair.wasLimitedByMemory();
        } catch (const InputError &error) {
            pair.notices = {{Notice::Kind::Failed, error.what()}};
            mayLackMemory = false;
        } catch (const std::runtime_error &error) {
            pair.notices = {{Notice::Kind::Failed, error.what()}};
        } catch (const std::bad_alloc &) {
            pair.notices = {{Notice::Kind::Failed, "The machine ran out of memory."}};
        }
        return mayLackMemory && !m_isAlone ? std::nullopt : std::optional(std::move(pair));
    }

private:
    /// Costs over different spans could not be compared.
    void chooseCommonHorizon()
    {
        std::set<int> spans;
        for (const Item &item : m_items)
            spans.insert(item.model.hidden.timing().span());
        spans.erase(0);
        if (ObjectiveOptions &objective = m_options.objective;
            descriptionOf(objective.kind).hasHorizon && objective.horizon == 0 && !spans.empty()) {
            objective.horizon = *spans.begin();
            m_isHorizonCut = spans.size() > 1;
        }
    }

    bool isMirrorOf(const Matrix &cost, const Item &x, const Item &y) const
    {
        Notices notices;
        try {
            return m_settings.cost.between(y.symbols(), x.symbols(), notices) == cost.transposed();
        } catch (const InputError &) {
            return false;
        }
    }

    /// Starts and a first coupling name their states, so they need the whole problem.
    std::optional<Problem> smallerThan(const Problem &problem) const
    {
        if (!descriptionOf(m_options.method).isUsualSolver || m_options.objective.isFromStart()
            || m_options.initialCoupling)
            return std::nullopt;
        return mayBeLumped(problem.x()) && mayBeLumped(problem.y()) ? lumped(problem) : std::nullopt;
    }

    void solveInto(PairCost &pair) const
    {
        const Item &x = m_items[pair.x];
        const Item &y = m_items[pair.y];
        requireSolvable(x.model.hidden, y.model.hidden, m_options);
        Matrix cost = m_settings.cost.between(x.symbols(), y.symbols(), pair.notices);
        if (const auto data = dataBehind(x);
            data && data->isFew() && (pair.x == pair.y || m_pairing == Pairing::Across))
            pair.notices.push_back(
                {Notice::Kind::FewMoves, "There are few moves for each state, so much of the cost may be noise."});
        if (m_isHorizonCut && (pair.x == pair.y || m_pairing == Pairing::Across))
            pair.notices.push_back({Notice::Kind::Assumed,
                                    concat("Every pair is counted over the shortest span, of ",
                                           counted(m_options.objective.horizon, "step"), ".")});
        const bool startsAlike = !m_options.objective.isFromStart() || m_options.objective.x == m_options.objective.y;
        pair.holdsBothWays = m_pairing == Pairing::All && pair.x < pair.y && startsAlike
            && descriptionOf(m_options.method).isSymmetric && isMirrorOf(cost, x, y);

        const Problem problem = hiddenProblem(x.model, y.model, std::move(cost), m_settings.layering, m_stop);
        const std::optional<Problem> smaller = smallerThan(problem);
        const Solution solution = solve(smaller ? *smaller : problem, m_options, {m_stop});
        if (solution.status == Status::Cancelled)
            throw Cancelled();
        pair.cost = *solution.cost;
        pair.outcome = solution.status == Status::Optimal ? PairOutcome::Optimal
            : solution.status == Status::Converged        ? PairOutcome::Converged
                                                          : PairOutcome::Unproved;
        for (const Notice &notice : solution.noticeValues)
            if (bearsOnCollection(notice, pair.x == pair.y, m_pairing))
                pair.notices.push_back({notice.kind, notice.text, notice.subject});
    }

    std::span<const Item> m_items;
    const ComparisonSettings &m_settings;
    SolverOptions m_options;
    std::stop_token m_stop;
    Pairing m_pairing;
    bool m_isAlone;
    bool m_isHorizonCut = false;
    double m_share = 0;
};

/// Two items, in whichever orders still need a cost.
struct PairTask {
    int x;
    int y;
    bool needsForward;
    bool needsBackward;
};

void solveTasks(std::vector<PairTask> tasks, std::span<const Item> items, const ComparisonSettings &settings,
                Pairing pairing, const std::function<void(const PairCost &)> &receive, const std::stop_token &stop)
{
    settings.solver.validate();
    const int cores = threadsFor(settings.solver.threads);
    std::mutex receiving;
    for (int solvesAtOnce = cores; !tasks.empty(); solvesAtOnce /= 2) { // alone, every pair gets an outcome
        solvesAtOnce = std::min(solvesAtOnce, static_cast<int>(tasks.size()));
        const PairSolver solvePair(items, settings, pairing, solvesAtOnce, cores, stop);
        const auto run = [&](int x, int y) {
            throwIfStopped(stop);
            auto pair = solvePair(x, y);
            const std::scoped_lock lock(receiving);
            if (pair)
                receive(*pair);
            return pair;
        };
        ThreadPool(solvesAtOnce).run(static_cast<int>(tasks.size()), [&](int index, int) {
            PairTask &task = tasks[index];
            if (const auto pair = task.needsForward ? run(task.x, task.y) : std::nullopt) {
                task.needsForward = false;
                task.needsBackward &= !pair->holdsBothWays;
            }
            if (!task.needsForward && task.needsBackward)
                task.needsBackward = !run(task.y, task.x);
        });
        std::erase_if(tasks, [](const PairTask &task) { return !task.needsForward && !task.needsBackward; });
    }
}

} // namespace

void compareAllPairs(std::span<const Item> items, const ComparisonSettings &settings, const Comparison &known,
                     const std::function<void(const PairCost &)> &receive, const std::stop_token &stop)
{
    const auto isPending = [&](int x, int y) { return known.outcome(x, y) == PairOutcome::Pending; };
    std::vector<PairTask> tasks; // fixed before any result, so that `receive` may record into `known`
    for (int x = 0; x < std::ssize(items); ++x)
        for (int y = x; y < std::ssize(items); ++y)
            if (isPending(x, y) || isPending(y, x))
                tasks.push_back({x, y, isPending(x, y), x != y && isPending(y, x)});
    solveTasks(std::move(tasks), items, settings, Pairing::All, receive, stop);
}

void compareAcross(std::span<const Item> items, int xCount, const ComparisonSettings &settings,
                   const std::function<void(const PairCost &)> &receive, const std::stop_token &stop)
{
    std::vector<PairTask> tasks;
    for (int x = 0; x < xCount; ++x)
        for (int y = xCount; y < std::ssize(items); ++y)
            tasks.push_back({x, y, true, false});
    solveTasks(std::move(tasks), items, settings, Pairing::Across, receive, stop);
}

} // namespace lockstep
