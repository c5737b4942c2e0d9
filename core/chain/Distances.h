// The costs that measure how far apart two states are: by their attributes, their order or their moves.
#pragma once

#include "core/chain/Costs.h"

namespace lockstep {

/// Of zeros. Throws InputError if it would not fit in memory.
Matrix blankCost(std::size_t rows, std::size_t columns);

// Each throws InputError, naming the state, if one lacks what it needs.
Matrix euclideanCost(const CostRequest &request);
Matrix squaredEuclideanCost(const CostRequest &request);
Matrix manhattanCost(const CostRequest &request);
/// 1 − cos.
Matrix cosineCost(const CostRequest &request);
Matrix hammingCost(const CostRequest &request);
/// Whether every state has a "value", as bins do, which no other state of its chain has.
bool areRankedByValue(const States &x, const States &y);
/// Among both chains' values if areRankedByValue(). Otherwise in the order of X if it has every name of Y, or else in
/// that of Y if it has every name of X. Failing all these, each state has its place in its own chain.
Matrix rankCost(const CostRequest &request);
/// 1 where X's state comes after Y's in that order.
Matrix aboveCost(const CostRequest &request);
/// States of one name are one vertex, and an arrow of either chain joins its ends both ways.
Matrix hopsCost(const CostRequest &request);

} // namespace lockstep
