#pragma once

#include "core/problem/Objective.h"
#include "core/problem/ObjectiveWords.h"

namespace lockstep {

/// All that the rest of the program knows of an objective. Code goes by these fields, and never by which one it is.
struct ObjectiveDescription {
    std::string_view name; ///< As the command line and project files spell it.
    /// Its cost is V from a start, with an occupancy. Otherwise it is a gain, with a bias and a stationary law.
    bool hasStart;
    bool hasDiscount;
    /// It adds up costs of 0 or more until the chains settle. So it is no mean, and it may be infinite.
    bool settles;
    bool canResume; ///< An answer is still a valid first coupling after an edit.
    const ObjectiveWords &words;
};

/// Throws InputError for a value that is no Objective.
const ObjectiveDescription &descriptionOf(Objective objective);

} // namespace lockstep
