#pragma once

#include "core/base/Phrase.h"
#include "core/chain/Chain.h"
#include "core/methods/SolverOptions.h"

#include <memory>

namespace lockstep {

class Algorithm;
class Execution;
class PreparedProblem;

/// What time and memory depend on.
struct ProblemSize {
    ProblemSize(const Chain &x, const Chain &y);

    /// The peak of policy iteration, whose evaluator and improver most methods use.
    double iterationBytes() const;

    double states; ///< Of both chains together.
    double pairs;
    double moves;         ///< The entries of P⊗Q.
    double vertexEntries; ///< Those of a coupling whose rows are vertices.
};

/// A method under the objectives that have a start.
struct MethodFromStart {
    std::unique_ptr<Algorithm> (*make)(const PreparedProblem &, const SolverOptions &, const Execution &) = nullptr;
    /// Why it makes no sense with a discount, or for a total. Empty if it does.
    std::string_view whyNotDiscounted = {};
    std::string_view whyNotTotal = {};
    /// As in the long run, but %1 in the narration comes with its unit.
    std::vector<Phrase> (*lines)(Objective) = nullptr;
    Phrase narration = {};
};

/// All that the solver, the command line and the window know of a method. Each method's own file fills one in.
struct MethodDescription {
    std::string_view name; ///< As the command line and project files spell it.
    std::string_view help; ///< A few words to follow the name, if it needs any.
    Phrase title;

    std::unique_ptr<Algorithm> (*make)(const PreparedProblem &, const SolverOptions &);
    double (*peakBytes)(const ProblemSize &);
    void (*requireSmallEnough)(const ProblemSize &) = nullptr; ///< For a limit besides memory. Throws InputError.
    double mostMovesLive = 400'000; ///< Up to this size it is quick enough to run after every edit.

    bool isIterative = false; ///< It improves a coupling step by step, where the others find one at once.
    bool isSymmetric = false; ///< Exchanging X and Y cannot change the cost.
    bool hasCoupling = true;  ///< Otherwise it has no gain, bias or bound either.
    bool usesEntropicOptions = false;
    bool startsFromAnyCoupling = false; ///< Such as the user's own, or the answer before an edit.
    bool keepsTiedPlans = false;        ///< A plan changes only for one that is strictly better.
    bool isUsualSolver = false;         ///< It proves the optimum at any size, so slopes and shuffles can rest on it.

    /// The algorithm: its start, its evaluation, its second half-step, and if it is iterative its end.
    std::vector<Phrase> lines;
    /// If it is iterative, what an improvement aims at. Otherwise what it found, with %1 for the cost.
    Phrase narration;
    MethodFromStart fromStart;

    std::unique_ptr<Algorithm> algorithmFor(const PreparedProblem &problem, const SolverOptions &options,
                                            const Execution &execution) const;
    /// Empty if the method serves this objective.
    std::string_view whyNot(Objective objective) const;
    std::vector<Phrase> linesFor(Objective objective) const;
    /// If it is iterative, what an improvement aims at. Otherwise what it found, with %1 for the cost and its unit.
    Phrase narrationFor(Objective objective) const;
};

/// Lines that several methods have.
inline constexpr Phrase StartLine = translatable("Method", "Start with the independent coupling, R = P⊗Q.");
inline constexpr Phrase EvaluateLine =
    translatable("Method", "Evaluate: find R's long-run cost g, and each pair's extra cost ahead: its bias h.");
inline constexpr Phrase BoundLine = translatable("Method", "Use h to bound the optimum from below, and stop.");

inline constexpr Phrase BoundFromStartLine = translatable("Method", "Use V to bound the optimum from below, and stop.");
Phrase evaluateLineFor(Objective objective);

/// Throws InputError for a value that is no Method.
const MethodDescription &descriptionOf(Method method);

} // namespace lockstep
