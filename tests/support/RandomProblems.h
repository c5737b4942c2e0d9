#pragma once

#include "core/base/Random.h"
#include "core/problem/Problem.h"

#include <span>

namespace lockstep::test {

/// The kinds of chain that have each broken some way of solving.
enum class Kind { Dense, Sparse, Uniform, Periodic, Absorbing, Reducible, Deterministic, Ring, Sticky, Dusty };

struct NamedKind {
    const char *name;
    Kind kind;
};

std::span<const NamedKind> kinds();

/// Gives a data-driven test the column "kind" and a row for each.
void addKindRows();

Chain chainOfKind(Kind kind, int size, Random &random);

/// X is of this kind, and Y of the same or, one time in three, of another. The cost is real, tied or 0/1.
Problem problemOfKind(Kind kind, std::uint64_t seed, int largestSize = 5);

Chain permuted(const Chain &chain, std::span<const int> newPlaceOf);
std::vector<int> randomPermutation(int size, Random &random);

} // namespace lockstep::test
