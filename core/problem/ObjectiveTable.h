// The table of objectives: what each can do, its words, and the way to its solver. Each file of core/objective fills in
// one row.
#pragma once

#include "core/problem/Objective.h"
#include "core/problem/ObjectiveWords.h"

#include <cstdint>
#include <memory>
#include <stop_token>

namespace lockstep {

class Coupling;
class Execution;
class PreparedObjective;
class PreparedProblem;
class Problem;
struct Evaluation;
struct EvaluationSettings;
struct PairedSample;
struct Solution;

/// The lines of the methods that depend on the objective.
struct MethodWords {
    Phrase start; ///< Of policy iteration.
    Phrase evaluate;
    Phrase improve;
    Phrase improveEntropically;
    Phrase bound;
    Phrase exactAim; ///< What an improvement looked for.
    Phrase entropicAim;
};

inline constexpr Phrase IndependentStartLine = translatable("Method", "Start with the independent coupling, R = P⊗Q.");

/// What the command line calls the cost, the law of the pairs, and one of that law's numbers.
struct PrintedNames {
    const char *cost;
    const char *law;
    const char *mass;
};

/// All that the rest of the program knows of an objective. Code goes by these fields, and never by which one it is.
struct ObjectiveDescription {
    std::string_view name; ///< As the command line and project files spell it.
    /// Its cost is V from a start, with an occupancy. Otherwise it is a gain, with a bias and a stationary law.
    bool hasStart;
    bool hasDiscount;
    /// It adds up costs of 0 or more until the chains settle. So it is no mean, and it may be infinite.
    bool settles;
    /// It counts a fixed number of steps. The plans then depend on the step, and the chains may too.
    bool hasHorizon = false;
    bool paysOnce = false; ///< Any cost counts as 1, and ends the run.
    const ObjectiveWords &words;
    MethodWords methodWords;
    PrintedNames printed;

    std::unique_ptr<PreparedObjective> (*prepare)(const PreparedProblem &, const EvaluationSettings &,
                                                  const Execution &);
    /// These three need no proof, and so none of the work of preparing one. They are in working units.
    Evaluation (*evaluate)(const PreparedProblem &, const Coupling &, const Evaluation *guess, const Execution &);
    double (*independentCost)(const PreparedProblem &, const Execution &);
    double (*linearProgramCost)(const PreparedProblem &, const Execution &);
    PairedSample (*sample)(const Problem &, const Solution &, int length, std::uint64_t seed, const std::stop_token &);
};

// The rows. Each is defined in the file of its name, with its words.
extern const ObjectiveDescription LongRunObjective;
extern const ObjectiveDescription DiscountedObjective;
extern const ObjectiveDescription TotalObjective;
extern const ObjectiveDescription HorizonObjective;
extern const ObjectiveDescription EverObjective;

/// Throws InputError for a value that is no Objective.
const ObjectiveDescription &descriptionOf(Objective objective);

} // namespace lockstep
