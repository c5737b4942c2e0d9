#pragma once

#include "core/coupling/Coupling.h"
#include "core/model/Families.h"
#include "core/problem/Objective.h"
#include "core/problem/Problem.h"

#include <array>
#include <map>
#include <memory>
#include <stop_token>

namespace lockstep {

/// Of X and of Y, where they are members of a family.
using Recipes = std::array<std::optional<Recipe>, 2>;

/// Null unless both are of one family.
const Family *sharedFamily(const Recipes &recipes);
/// Likewise, and unless that has a coupling of its own.
const Family *familyWithCoupling(const Recipes &recipes);

/// A coupling that a user makes by hand: a basis, and the plans that replace some of its own.
struct OwnCoupling {
    enum class Basis {
        Independent,
        OneStep,
        SameNumber, ///< One uniform number picks both moves, each from its states in order.
        OneAtATime, ///< Each moves while the other stays, as far as their chances of staying allow.
        Family      ///< The one that textbooks give their family. Without one, it is SameNumber.
    };
    /// As project files and lessons spell them.
    static constexpr std::array<std::string_view, 5> BasisNames{"independent", "one-step", "same-number",
                                                                "one-at-a-time", "family"};

    Basis basis = Basis::Independent;
    /// By the states of X and Y. Each has a row for each move that X can make there, and a column for each of Y.
    std::map<std::pair<int, int>, Matrix> plans = {};

    /// For a total, every basis keeps the chains settled once they are, as walkers that have met stay together.
    /// Throws InputError, naming the pair, if a plan does not fit.
    std::shared_ptr<const Coupling> couplingFor(const Problem &problem, Objective objective,
                                                const Recipes &recipes = {}, const std::stop_token &stop = {}) const;

    bool operator==(const OwnCoupling &) const = default;
};

/// A pair's plan, in that shape.
Matrix planMatrixOf(const Problem &problem, const Coupling &coupling, int pair);

/// The least and the most mass that a cell can have under the plan's marginals.
std::pair<double, double> massRangeAt(const Matrix &plan, int row, int column);

/// With that mass in the cell, or as near as it can be. The others give way in proportion.
/// Invariant: the row sums and the column sums stay, and no mass is negative.
Matrix withMassAt(Matrix plan, int row, int column, double mass);

} // namespace lockstep
