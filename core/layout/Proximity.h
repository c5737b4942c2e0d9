#pragma once

#include "core/base/Execution.h"
#include "core/base/Matrix.h"
#include "core/layout/Layout.h"

namespace lockstep {

// What a square table of costs says about its items. Costs that are not numbers are unknown. The distance between
// two items is the mean of their costs each way, and an unknown distance is the mean of the known ones.

/// The other items, nearest first by the costs of this item's row. Those at an unknown cost are left out.
std::vector<int> neighboursOf(const Matrix &costs, int item);

/// The leaves of average-linkage clustering, each join turned so that its closest ends meet.
std::vector<int> clusteringOrder(const Matrix &costs, const Execution &execution = {});

struct ItemMap {
    std::vector<Point> places;
    double faithfulness = 0; ///< The correlation of the distances on the map with the true ones.
};

/// Classical scaling to two dimensions.
ItemMap classicalScaling(const Matrix &costs, const Execution &execution = {});

} // namespace lockstep
