#pragma once

#include <string_view>
#include <vector>

namespace lockstep {

/// The lines before the first row that begin with # or %, without those marks.
std::vector<std::string_view> leadingComments(std::string_view text);

/// Whether a line that begins with # or %, below the first row of a table of this width, is a row all the same:
/// "#1,sun" and "#N/A,7" are, but "# fitted" and "#0.5,0.5" are not. `start` is the beginning of the file.
bool isMarkedRow(std::string_view line, std::string_view start, char separator, std::size_t width);

} // namespace lockstep
