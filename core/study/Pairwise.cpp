#include "core/study/Pairwise.h"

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
    Comparison comparison(namesOf(items));
    Matrix costs(static_cast<int>(xs.size()), static_cast<int>(ys.size()));
    double done = 0;
    const auto receive = [&](const PairCost &pair) {
        comparison.record(pair);
        costs(pair.x, pair.y - costs.rows()) = comparison.costs()(pair.x, pair.y);
        if (monitor.onProgress)
            monitor.onProgress(++done / static_cast<double>(costs.values().size()));
    };
    compareAcross(items, costs.rows(), settings, receive, monitor.stop);
    return {std::move(costs), comparison.notices()};
}

} // namespace lockstep
