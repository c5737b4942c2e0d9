// Hidden Markov models, and the problem of coupling two of them.
#pragma once

#include "core/base/Api.h"
#include "core/chain/Gaussian.h"
#include "core/problem/Problem.h"

#include <optional>
#include <stop_token>

namespace lockstep {

/// What the states of a hidden chain emit.
struct LOCKSTEP_API Emission {
    std::vector<std::string> symbols;
    /// From the hidden states down to the symbols; each row is a law. With none, a state emits its own name.
    std::vector<Matrix> layers;
    /// In place of symbols and layers, a normal law for each state. A cost is then between the states themselves.
    std::vector<Gaussian> gaussians = {};

    /// Whether it has no symbols of its own.
    bool isPlain() const { return layers.empty(); }
    bool isGaussian() const { return !gaussians.empty(); }
    /// The product of the layers. Throws InputError if their shapes do not chain.
    Matrix flattened() const;
    /// What keeps it from being the emission of these states, in words that follow "Chain X".
    std::optional<std::string> fault(std::span<const std::string> states) const;

    bool operator==(const Emission &) const = default;
};

/// A hidden Markov model. A plain chain is one that emits its own state.
struct Hmm {
    Chain hidden;
    Emission emission = {};

    const std::vector<std::string> &symbols() const { return emission.isPlain() ? hidden.names() : emission.symbols; }
};

enum class Layering {
    Flat,  ///< The layers are multiplied into one emission matrix, as in the paper's text.
    Nested ///< One transport problem for each layer, as in its authors' code.
};

/// The problem of coupling the hidden chains, given a cost between the symbols. A pair of hidden states costs what it
/// takes to transport the emission of one to that of the other. Between Gaussian models the cost is that of the hidden
/// states, as the preset Squared gives it. Throws InputError, or Cancelled on a stop.
LOCKSTEP_API Problem hiddenProblem(const Hmm &x, const Hmm &y, Matrix symbolCost, Layering layering = Layering::Flat,
                                   const std::stop_token &stop = {});

} // namespace lockstep
