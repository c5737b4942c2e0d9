#include "core/study/Comparison.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lockstep {

std::string_view nameOf(PairOutcome outcome)
{
    constexpr std::array Names{"pending", "optimal", "converged", "unproved", "failed"};
    return Names[static_cast<int>(outcome)];
}

bool PairCost::wasLimitedByMemory() const
{
    return std::ranges::count(notices, Notice::Kind::MemoryLimited, &Notice::kind) > 0;
}

double PairCost::entry() const
{
    return outcome == PairOutcome::Failed ? NAN : cost;
}

void PairNotices::record(const PairCost &pair, const std::string &xName, const std::string &yName)
{
    for (const Notice &notice : pair.notices)
        (pair.isTroubled() ? m_troubles : m_others)
            .add(concat(xName, " with ", pair.x == pair.y ? "itself" : yName), notice);
}

Notices PairNotices::gathered() const
{
    Notices notices = m_troubles.gathered();
    std::ranges::move(m_others.gathered(), std::back_inserter(notices));
    return notices;
}

Comparison::Comparison(std::vector<std::string> names) : m_names(std::move(names))
{
    constexpr int MostItems = 46'340; // its square is an int, which is what numbers a pair
    if (std::ssize(m_names) > MostItems)
        throw InputError(concat("There are ", m_names.size(), " items to compare; the limit is ", MostItems, "."));
    const int count = static_cast<int>(m_names.size());
    requireMemory(40.0 * count * count, concat("Comparing ", count, " items"));
    m_costs = Matrix(count, count, NAN);
    m_outcomes.resize(m_costs.values().size());
}

void Comparison::record(const PairCost &pair)
{
    const auto set = [&](int x, int y) {
        m_doneCount += outcome(x, y) == PairOutcome::Pending ? 1 : 0;
        m_outcomes[placeOf(x, y)] = pair.outcome;
        m_costs(x, y) = pair.entry();
        if (pair.isTroubled() && !pair.notices.empty())
            m_troubles[{x, y}] = pair.notices.back().line();
    };
    set(pair.x, pair.y);
    if (pair.holdsBothWays)
        set(pair.y, pair.x);
    m_notices.record(pair, m_names[pair.x], m_names[pair.y]);
}

void Comparison::clear()
{
    std::ranges::fill(m_costs.values(), NAN);
    std::ranges::fill(m_outcomes, PairOutcome::Pending);
    m_doneCount = 0;
    m_troubles.clear();
    m_notices = {};
}

long long Comparison::count(PairOutcome outcome) const
{
    return std::ranges::count(m_outcomes, outcome);
}

double Comparison::fractionDone() const
{
    return m_outcomes.empty() ? 0 : static_cast<double>(m_doneCount) / static_cast<double>(m_outcomes.size());
}

std::string Comparison::troubleOf(int x, int y) const
{
    const auto found = m_troubles.find({x, y});
    return found == m_troubles.end() ? "" : found->second;
}

} // namespace lockstep
