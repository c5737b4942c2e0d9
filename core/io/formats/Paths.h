#pragma once

#include <functional>
#include <span>
#include <string>

namespace lockstep {

/// The arrow that joins the steps of a path in this text, as in "a > b" or "a->b", or else empty.
std::string arrowIn(std::string_view text);

/// What joins the steps if each item is a whole path: an arrow, or one of `marks` if the items seldom recur and their
/// parts often do. So "a-b-a" is a path, and "Built-up" a state. Otherwise empty.
std::string joinerOf(std::span<const std::string> items, std::string_view marks);

/// Whether each item is a whole path with a character for each step: they are long, seldom recur, and have few letters.
bool areLetterStrings(std::span<const std::string> items);

/// With an empty joiner, the path is its only step.
void forEachStep(std::string_view path, std::string_view joiner, const std::function<void(std::string_view)> &take);

} // namespace lockstep
