#include "core/study/AllPairs.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/ThreadPool.h"
#include "core/methods/MethodTable.h"
#include "core/solver/Solver.h"

#include <algorithm>
#include <mutex>

namespace lockstep {

namespace {

/// As many pairs at once as there are cores, and as memory holds of the largest.
int pairsAtOnce(std::span<const Item> items, const SolverOptions &options, int cores)
{
    const Chain &largest = std::ranges::max_element(items, {}, [](const Item &item) {
                               return item.model.hidden.transitions().values.size();
                           })->model.hidden;
    const double room =
        (options.memoryLimit > 0 ? options.memoryLimit : availableMemory()) / estimateMemory(largest, largest, options);
    const auto count = static_cast<double>(items.size());
    return static_cast<int>(std::clamp(std::min(room, count * (count + 1) / 2), 1.0, static_cast<double>(cores)));
}

/// What concerns one chain is said once, of its pair with itself.
bool bearsOnCollection(const Notice &notice, bool isWithItself)
{
    const Notice::Topic topic = notice.subject.topic;
    return notice.severity() != Notice::Severity::Information && topic != Notice::Topic::ChainY
        && (topic != Notice::Topic::ChainX || isWithItself);
}

class PairSolver {
public:
    PairSolver(std::span<const Item> items, const ComparisonSettings &settings, int threads, std::stop_token stop)
        : m_items(items), m_settings(settings), m_options(settings.solver), m_stop(std::move(stop))
    {
        m_options.threads = threads;
        m_options.lawAtEveryStep = false;
    }

    PairCost operator()(int x, int y) const
    {
        PairCost pair{x, y};
        try {
            solveInto(pair);
        } catch (const std::runtime_error &error) {
            pair.notices = {{Notice::Kind::Failed, error.what()}};
        } catch (const std::bad_alloc &) {
            pair.notices = {{Notice::Kind::Failed, "The machine ran out of memory."}};
        }
        return pair;
    }

private:
    bool isMirrorOf(const Matrix &cost, const Item &x, const Item &y) const
    {
        Notices notices;
        try {
            return m_settings.cost.between(y.symbols(), x.symbols(), notices) == cost.transposed();
        } catch (const InputError &) {
            return false;
        }
    }

    void solveInto(PairCost &pair) const
    {
        const Item &x = m_items[pair.x];
        const Item &y = m_items[pair.y];
        requireSolvable(x.model.hidden, y.model.hidden, m_options);
        Matrix cost = m_settings.cost.between(x.symbols(), y.symbols(), pair.notices);
        pair.holdsBothWays = pair.x < pair.y && descriptionOf(m_options.method).isSymmetric && isMirrorOf(cost, x, y);

        const Solution solution =
            solve(hiddenProblem(x.model, y.model, std::move(cost), m_settings.layering, m_stop), m_options, {m_stop});
        if (solution.status == Status::Cancelled)
            throw Cancelled();
        pair.cost = *solution.cost;
        pair.outcome = solution.status == Status::Optimal ? PairOutcome::Optimal
            : solution.status == Status::Converged        ? PairOutcome::Converged
                                                          : PairOutcome::Unproved;
        for (const Notice &notice : solution.noticeValues)
            if (bearsOnCollection(notice, pair.x == pair.y))
                pair.notices.push_back({notice.kind, notice.text, notice.subject});
    }

    std::span<const Item> m_items;
    const ComparisonSettings &m_settings;
    SolverOptions m_options;
    std::stop_token m_stop;
};

} // namespace

void compareAllPairs(std::span<const Item> items, const ComparisonSettings &settings, const Comparison &known,
                     const std::function<void(const PairCost &)> &receive, const std::stop_token &stop)
{
    settings.solver.validate();
    if (items.empty())
        return;
    const auto isPending = [&](int x, int y) { return known.outcome(x, y) == PairOutcome::Pending; };
    struct Task {
        int x;
        int y;
        bool needsForward;
        bool needsBackward;
    };
    std::vector<Task> tasks; // fixed before any result, so that `receive` may record into `known`
    for (int x = 0; x < std::ssize(items); ++x)
        for (int y = x; y < std::ssize(items); ++y)
            if (isPending(x, y) || isPending(y, x))
                tasks.push_back({x, y, isPending(x, y), x != y && isPending(y, x)});

    const int cores = settings.solver.threads > 0 ? settings.solver.threads : availableCores();
    ThreadPool pool(pairsAtOnce(items, settings.solver, cores));
    const PairSolver solvePair(items, settings, cores / pool.size(), stop);
    std::mutex receiving;
    const auto run = [&](int x, int y) {
        if (stop.stop_requested())
            throw Cancelled();
        const PairCost pair = solvePair(x, y);
        const std::scoped_lock lock(receiving);
        receive(pair);
        return pair.holdsBothWays;
    };
    pool.run(static_cast<int>(tasks.size()), [&](int index, int) {
        const Task &task = tasks[index];
        const bool isDone = task.needsForward && run(task.x, task.y);
        if (!isDone && task.needsBackward)
            run(task.y, task.x);
    });
}

} // namespace lockstep
