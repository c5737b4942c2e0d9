// Makes standard chains and costs: random ones, the paper's, and simple walks.
#pragma once

#include "core/base/Random.h"
#include "core/chain/Chain.h"

// Families of chains and costs, for teaching, tests and benchmarks.
namespace lockstep {

/// The paper's simulation family: each row is the softmax of `weight` times standard normal numbers.
Chain softmaxChain(int size, double weight, Random &random);
/// The paper's simulation cost: absolute standard normal numbers, the largest scaled to 1.
Matrix softmaxFamilyCost(int rows, int columns, Random &random);

/// Irreducible, with `successors` random targets a state and random probabilities.
Chain randomChain(int size, int successors, Random &random);
Matrix uniformRandomCost(int rows, int columns, Random &random);

/// Moves one place round a ring with probability `forward`, and otherwise stays.
Chain cycleChain(int size, double forward);
/// Moves up or down a line, and stays where it cannot. Throws InputError if `up` + `down` exceeds 1.
Chain birthDeathChain(int size, double up, double down);
/// Stays with probability `stay`, and otherwise moves to either neighbour on a ring.
Chain lazyRingWalk(int size, double stay);

/// The random walk on a graph with these non-negative edge weights. Every vertex needs an edge.
Chain randomWalk(const Matrix &weights);

} // namespace lockstep
