#include "core/start/Meeting.h"

#include "core/base/Numeric.h"
#include "core/coupling/SparseCoupling.h"
#include "core/start/PatchedProduct.h"
#include "core/start/PathSums.h"

namespace lockstep {
namespace {

class MeetingRuns {
public:
    MeetingRuns(const SparseMatrix &p, const Coupling &coupling, std::span<const double> start,
                const Execution &execution)
        : m_execution(execution), m_sums(p, p, coupling, 1, execution, diagonalOf(p.size())),
          m_apart(start.begin(), start.end())
    {
        std::vector<double> paid(start.size(), 1.0);
        for (const int pair : diagonalOf(p.size()))
            paid[pair] = m_apart[pair] = 0;
        const std::vector<double> times = m_sums.totals(paid).values;
        for (std::size_t pair = 0; pair < times.size(); ++pair)
            m_expected += m_apart[pair] > 0 ? m_apart[pair] * times[pair] : 0;
    }

    double expected() const { return m_expected; }

    MeetingTime over(int steps) const
    {
        constexpr double Vanished = 1e-300; // going on would only slow to denormal numbers
        MeetingTime time{std::vector<double>(steps + 1), m_expected};
        std::vector<double> apart = m_apart;
        for (double &chance : time.survival) {
            m_execution.checkStop();
            chance = std::min(sum(apart), 1.0);
            if (chance < Vanished)
                break;
            apart = m_sums.push(apart);
        }
        return time;
    }

private:
    static std::vector<int> diagonalOf(int size)
    {
        std::vector<int> pairs(size);
        for (int state = 0; state < size; ++state)
            pairs[state] = state * size + state;
        return pairs;
    }

    const Execution &m_execution;
    PathSums m_sums;
    std::vector<double> m_apart;
    double m_expected = 0;
};

/// Each copy moves only while the other stays, which is possible if both stay at least half the time.
std::optional<SparseCoupling> oneAtATimeCoupling(const SparseMatrix &p)
{
    constexpr double Half = 0.5 - 4 * Epsilon; // a row may have been rescaled to sum to 1
    const int n = p.size();
    std::vector<double> stay(n);
    for (int state = 0; state < n; ++state)
        stay[state] = p.at(state, state);
    if (std::ranges::min(stay) < Half)
        return std::nullopt;
    SparseMatrix rows;
    for (int pair = 0; pair < n * n; ++pair) {
        const int x = pair / n;
        const int y = pair % n;
        p.forEachIn(x, [&](int next, double chance) { rows.append(next * n + y, next == x ? 0 : chance); });
        p.forEachIn(y, [&](int next, double chance) { rows.append(x * n + next, next == y ? 0 : chance); });
        rows.append(pair, std::max(stay[x] + stay[y] - 1, 0.0));
        rows.endRow();
    }
    return SparseCoupling(std::move(rows));
}

std::vector<double> totalVariationOver(const SparseMatrix &p, std::span<const double> start, int steps,
                                       const Execution &execution)
{
    const int n = p.size();
    std::vector<double> difference(n);
    for (int pair = 0; pair < n * n; ++pair) {
        if (pair / n != pair % n) {
            difference[pair / n] += start[pair];
            difference[pair % n] -= start[pair];
        }
    }
    std::vector<double> distances(steps + 1);
    for (double &distance : distances) {
        execution.checkStop();
        std::vector<double> next(n);
        for (int state = 0; state < n; ++state) {
            distance += std::abs(difference[state]) / 2;
            p.forEachIn(state, [&](int target, double chance) { next[target] += chance * difference[state]; });
        }
        difference = std::move(next);
    }
    return distances;
}

/// Twice the independent time, within what takes a second or so to push.
int stepsWorthShowing(const SparseMatrix &p, double independentTime)
{
    constexpr double MostOperations = 2e8;
    constexpr double Fewest = 10;
    constexpr double Most = 100'000;
    const double affordable = MostOperations / (2.0 * p.size() * static_cast<double>(p.values.size()));
    const double wanted = independentTime < Infinity ? std::ceil(2 * independentTime) : 5.0 * p.size();
    return static_cast<int>(std::clamp(std::min(wanted, affordable), Fewest, Most));
}

} // namespace

bool areCopies(const Problem &problem)
{
    return !problem.isHidden() && problem.x() == problem.y();
}

Meeting meetingOf(const Chain &chain, const Coupling &coupling, std::span<const double> start, std::optional<int> steps,
                  const Execution &execution)
{
    const SparseMatrix &p = chain.transitions();
    const PatchedProduct product(p, p);
    const MeetingRuns independent(p, product, start, execution);
    const int last = steps.value_or(stepsWorthShowing(p, independent.expected()));
    Meeting meeting{MeetingRuns(p, coupling, start, execution).over(last), independent.over(last), std::nullopt,
                    totalVariationOver(p, start, last, execution)};
    if (const auto textbook = oneAtATimeCoupling(p))
        meeting.oneAtATime = MeetingRuns(p, *textbook, start, execution).over(last);
    return meeting;
}

} // namespace lockstep
