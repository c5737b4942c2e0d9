// Matches states by name, taking two spellings of one number for the same name.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace lockstep {

/// Whether every name is a number, and no number is spelled in two ways.
bool areDistinctNumbers(std::span<const std::string> names);

/// The place of each wanted name among `names`, or −1. If both lists are distinct numbers, 1 matches 1.0.
std::vector<int> placesAmong(std::span<const std::string> wanted, std::span<const std::string> names);

/// How many of the first are among the second.
long long sharedNameCount(std::span<const std::string> first, std::span<const std::string> second);

/// A name that joins these others. If they are whole numbers with no decimals, 4.0 becomes 4.
std::string spelledLike(std::span<const std::string> others, const std::string &name);

/// The first few in quotes, and how many more there are.
std::string someOf(std::span<const std::string> names);

} // namespace lockstep
