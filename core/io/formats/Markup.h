#pragma once

// Tables as documents have them. Each gives the same lines as cells between tabs, or nothing if there is no such table.

#include <optional>
#include <string>

namespace lockstep {

/// Markdown's, and others that are drawn with bars and rules.
bool hasDrawnTable(std::string_view start);
std::string cellsOfDrawnTable(std::string_view text);

/// A matrix, an array or a tabular. Throws InputError if there are several, or arithmetic is done on it.
bool hasLatexTable(std::string_view start);
std::string cellsOfLatexTable(std::string_view text, std::string_view source);

} // namespace lockstep
