#pragma once

#include <string>
#include <vector>

namespace lockstep {

/// Sequences of symbols, as a model is fitted to them.
struct Observations {
    std::vector<std::string> symbols;
    std::vector<std::vector<int>> sequences; ///< Places in `symbols`. None is empty.
    bool repeats = false;                    ///< Each sequence begins again at its end, as a piece of music may.

    long long count() const;
    /// Adds the sequences of `more`, matching symbols by name, and puts the symbols in order.
    void append(const Observations &more);
};

} // namespace lockstep
