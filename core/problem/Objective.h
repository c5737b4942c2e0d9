// The choice of what a coupling minimises, and of where the chains start.
#pragma once

#include "core/base/Api.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lockstep {

/// What a coupling minimises. Sums run over the steps from t = 0.
enum class Objective {
    Average,    ///< The long-run mean of the cost, which no start affects for long.
    Discounted, ///< (1 − γ)·E Σ γᵗ c from a start.
    Total,      ///< E Σ c from a start, for c ≥ 0. It may be infinite.
    Horizon,    ///< The mean of E c over a fixed number of steps, from a start. The plans depend on the step.
    Ever        ///< The chance of ever being at a pair whose cost is above 0, from a start, for c ≥ 0.
};

LOCKSTEP_API std::span<const Objective> objectives();
/// As the command line and project files spell it.
LOCKSTEP_API std::string_view nameOf(Objective objective);
LOCKSTEP_API std::optional<Objective> objectiveNamed(std::string_view name);

/// Where one chain starts.
struct StartLaw {
    enum class Kind {
        /// Stationary for an irreducible chain, and otherwise uniform, with a notice. Over a fixed horizon, a chain of
        /// several sequences starts as observed.
        Usual,
        Uniform,
        Stationary, ///< The chain must have one closed class.
        Given,
        Observed ///< The law of the first observations of the sequences that the chain was estimated from.
    };

    Kind kind = Kind::Usual;
    /// Of a given law: the masses, which sum to 1, of the states with these names. Of a hidden model, hidden ones.
    /// With no names, there is a mass for each state, in order.
    std::vector<std::string> states = {};
    std::vector<double> masses = {};

    static StartLaw at(std::string state) { return {Kind::Given, {std::move(state)}, {1}}; }
    bool isOneState() const { return kind == Kind::Given && states.size() == 1; }

    bool operator==(const StartLaw &) const = default;
};

/// How the two chains' start laws are joined.
enum class StartCoupling {
    Optimal, ///< By the transport with the least cost from there on.
    Independent,
    Worst ///< At the one pair with the largest cost from there on, of those that the two starts allow.
};

inline constexpr int LongestHorizon = 1'000'000;
inline constexpr int UsualHorizon = 10; ///< Where the data have no span of their own.

/// The long-run cost reads only `kind`.
struct LOCKSTEP_API ObjectiveOptions {
    Objective kind = Objective::Average;
    double discount = 0.9; ///< γ, at least 0 and less than 1. About 1/(1 − γ) steps count.
    StartLaw x = {};
    StartLaw y = {};
    StartCoupling startCoupling = StartCoupling::Optimal;
    int horizon = 0; ///< The number of steps of a fixed horizon. 0: as many as the data cover, or else the usual.

    bool isFromStart() const;
    /// The cost from a start is V = stepWeight·c + survival·RV.
    double stepWeight() const;
    double survival() const;

    /// Throws InputError for what is wrong whatever the chains are.
    void validate() const;

    bool operator==(const ObjectiveOptions &) const = default;
};

} // namespace lockstep
