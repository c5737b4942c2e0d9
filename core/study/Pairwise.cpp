#include "core/study/Pairwise.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/study/AllPairs.h"

#include <algorithm>

namespace lockstep {

PairwiseCosts pairwiseCosts(std::span<const Item> items, const ComparisonSettings &settings,
                            const StudyMonitor &monitor)
{
    std::ranges::for_each(items, &Item::validate);
    Comparison comparison(namesOf(items));
    const auto receive = [&](const PairCost &pair) {
        comparison.record(pair);
        if (monitor.onProgress)
            monitor.onProgress(comparison.fractionDone());
    };
    compareAllPairs(items, settings, comparison, receive, monitor.stop);
    return {comparison.costs(), comparison.notices()};
}

PairwiseCosts pairwiseCosts(std::span<const Item> xs, std::span<const Item> ys, const ComparisonSettings &settings,
                            const StudyMonitor &monitor)
{
    std::vector<Item> items(xs.begin(), xs.end());
    items.insert(items.end(), ys.begin(), ys.end());
    std::ranges::for_each(items, &Item::validate);
    const double pairs = static_cast<double>(xs.size()) * static_cast<double>(ys.size());
    if (pairs > std::numeric_limits<int>::max())
        throw InputError(
            concat("There are ", pairs, " pairs to compare; the limit is ", std::numeric_limits<int>::max(), "."));
    requireMemory(40 * pairs, concat("Comparing ", xs.size(), " items with ", ys.size()));
    PairNotices notices;
    Matrix costs(static_cast<int>(xs.size()), static_cast<int>(ys.size()));
    double done = 0;
    const auto receive = [&](const PairCost &pair) {
        notices.record(pair, items[pair.x].name, items[pair.y].name);
        costs(pair.x, pair.y - costs.rows()) = pair.entry();
        if (monitor.onProgress)
            monitor.onProgress(++done / pairs);
    };
    compareAcross(items, costs.rows(), settings, receive, monitor.stop);
    return {std::move(costs), notices.gathered()};
}

} // namespace lockstep
