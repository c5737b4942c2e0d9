#pragma once

#include "core/problem/Problem.h"

#include <span>
#include <string_view>

namespace lockstep::bench {

/// A seeded problem with `size` states in each chain.
struct Family {
    std::string_view name;
    Problem (*make)(int size, int seed);
};

/// Random chains, and lazy walks.
std::span<const Family> families();
/// Models from textbooks, whose states lie along a line. Only the games use the seed.
std::span<const Family> textbookFamilies();
/// Walks on graphs, and on spins, decks and points.
std::span<const Family> walkFamilies();
/// Chains whose structure decides the time: they only move on, or mix very slowly.
std::span<const Family> structuredFamilies();

} // namespace lockstep::bench
