#pragma once

#include "core/base/Matrix.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lockstep {

/// How well the costs alone recover the items' classes, when each item in turn is left out.
struct Recognition {
    int itemCount = 0;         ///< Those with a class, and a finite cost to another that has one.
    double accuracy = 0;       ///< The share whose nearest neighbour is of their class. Ties share the credit.
    double commonestShare = 0; ///< What always naming the commonest class would score.
};

/// `classes` has one for each item, which is empty if it has none. Nothing unless two classes take part.
std::optional<Recognition> recognitionOf(const Matrix &costs, std::span<const std::string> classes);

} // namespace lockstep
