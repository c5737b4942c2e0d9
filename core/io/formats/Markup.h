#pragma once

// Tables as documents have them. Each becomes cells between tabs, on the same lines.

#include <string>

namespace lockstep {

/// A text that is one fenced block of Markdown, with the two fences emptied.
std::string withoutFences(std::string_view text);

/// Markdown's, and others that are drawn with bars and rules.
bool hasDrawnTable(std::string_view start);
std::string cellsOfDrawnTable(std::string_view text);

/// A matrix, an array or a tabular. Throws InputError if there are several, or arithmetic is done on it.
bool hasLatexTable(std::string_view start);
std::string cellsOfLatexTable(std::string_view text, std::string_view source);

} // namespace lockstep
