#pragma once

#include "core/base/Api.h"
#include "core/transport/SinkhornLimits.h"

#include "core/coupling/Coupling.h"
#include "core/problem/Objective.h"
#include <memory>
#include <optional>
#include <span>
#include <string_view>

namespace lockstep {

struct Solution;

enum class Method {
    Exact,        ///< Policy iteration: the paper's ExactOTC.
    Entropic,     ///< The paper's EntropicOTC.
    OneStep,      ///< Each row has the least expected cost of the next step alone.
    Independent,  ///< P⊗Q.
    Marginal,     ///< Transport between the stationary laws. It gives no transition coupling.
    LinearProgram ///< One linear program, by lp_solve. For small problems.
};

LOCKSTEP_API std::span<const Method> methods();
/// As the command line and project files spell it.
LOCKSTEP_API std::string_view nameOf(Method method);
LOCKSTEP_API std::optional<Method> methodNamed(std::string_view name);

/// Whether it improves a coupling step by step, where the others find one at once.
LOCKSTEP_API bool isIterative(Method method);

struct EntropicOptions {
    /// Plans minimise expected bias minus entropy / ξ, so ξ is in units of 1 / cost. 0 gives P⊗Q.
    double xi = 100;
    SinkhornLimits sinkhorn = {};
    /// The paper's L and T. An evaluation by powers of R that needs more steps gives way to an exact one.
    int gainSteps = 100;
    int biasSteps = 1000;

    bool operator==(const EntropicOptions &) const = default;
};

struct LOCKSTEP_API SolverOptions {
    Method method = Method::Exact;
    int threads = 0; ///< 0: every core. The result is the same for any number.
    int maxIterations = 1000;
    /// Otherwise only the final coupling is sure to have its stationary law computed.
    bool lawAtEveryStep = true;
    double memoryLimit = 0; ///< In bytes. 0: what the machine has free.
    EntropicOptions entropic = {};
    ObjectiveOptions objective = {};
    /// If it is set, the exact method evaluates this first, and not P⊗Q.
    std::shared_ptr<const Coupling> initialCoupling = {};
    /// Otherwise the exact method may evaluate its early couplings roughly, which is faster. The proof is the same.
    bool exactSteps = true;
    /// The answer before an edit of a probability, a cost or the discount. The exact method then starts from its plans
    /// and values. It is only a hint: one that is of no use is ignored, and so is any beside `initialCoupling`, or for
    /// an objective that cannot resume.
    std::shared_ptr<const Solution> previous = {};

    /// Sets `lawAtEveryStep` and `exactSteps`. A caller that wants only the answer gets it sooner with false.
    void setStepsShown(bool areShown) { lawAtEveryStep = exactSteps = areShown; }
    /// Throws InputError if an option is out of range, or if the method makes no sense for the objective.
    void validate() const;

    bool operator==(const SolverOptions &) const = default;
};

} // namespace lockstep
