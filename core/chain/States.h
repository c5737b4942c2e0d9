// What is known of a chain's states besides their moves, which is all that a cost can go by.
#pragma once

#include "core/base/Api.h"
#include "core/base/SparseMatrix.h"
#include "core/chain/Gaussian.h"

#include <functional>
#include <optional>
#include <string>
#include <variant>

namespace lockstep {

/// A finite number, or a category.
using AttributeValue = std::variant<double, std::string>;

struct Attribute {
    std::string name;
    AttributeValue value;

    bool operator==(const Attribute &) const = default;
};

/// What is known of a state, besides its name.
struct StateTraits {
    std::optional<double> degree = {}; ///< The total weight of its edges, or of its observed moves.
    std::optional<std::string> label = {};
    std::vector<std::string> block = {};    ///< Its letters, in a chain of order 2 or more.
    std::vector<Attribute> attributes = {}; ///< With distinct names. One that is missing is left out.

    bool operator==(const StateTraits &) const = default;
};

/// The states of one chain, as a cost sees them. It refers to the chain, and must not outlive it.
struct LOCKSTEP_API States {
    std::span<const std::string> names;
    std::span<const StateTraits> traits = {}; ///< Empty, or one for each name.
    /// Makes the matrix of their moves, which few costs need. Null for the symbols of a hidden Markov model.
    std::function<SparseMatrix()> moves = {};
    std::span<const Gaussian> gaussians = {}; ///< Empty, or what each emits.

    /// The length of every state's block, or 1.
    int order() const;
    /// The distinct letters of the blocks, or the names.
    std::vector<std::string> letters() const;
};

} // namespace lockstep
