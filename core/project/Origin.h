#pragma once

#include <string>
#include <vector>

namespace lockstep {

/// Where a chain was read from, and how. All of it is empty for one that was drawn.
struct Origin {
    std::string title;   ///< "drug", for those rows of a trial; otherwise the file's short name.
    std::string path;    ///< Empty for the clipboard.
    std::string reading; ///< In words: trial.csv, rows arm=drug, as a table of observations….
    std::vector<std::pair<std::string, std::string>> options; ///< By their flags' names, to read it again.

    bool operator==(const Origin &) const = default;
};

struct Recipe;

/// Its reading is the text that makes the same chain again: family:ring,n=12,….
Origin originOf(const Recipe &recipe);

} // namespace lockstep
