// The table of methods: what each can do, what it needs, and its words. Each method's file fills in one row.
#pragma once

#include "core/base/Phrase.h"
#include "core/chain/Chain.h"
#include "core/methods/SolverOptions.h"
#include "core/problem/ObjectiveTable.h"

#include <memory>

namespace lockstep {

class Algorithm;
class Execution;
class PreparedProblem;

/// Two long, thin chains mix too slowly for a Krylov method, so their couplings may need elimination. This is about
/// the most that its factors take; for other chains it is 0.
double likelyFactorBytes(const Chain &x, const Chain &y);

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

using MakeAlgorithm = std::unique_ptr<Algorithm> (*)(const PreparedProblem &, const SolverOptions &, const Execution &);

/// A method in words, under one objective.
struct MethodStory {
    /// The algorithm: its start, its evaluation, its second half-step, and if it is iterative its end.
    std::vector<Phrase> lines;
    /// If it is iterative, what an improvement aims at. Otherwise what it found, with %1 for the cost and its unit.
    Phrase narration;
};

/// All that the solver, the command line and the window know of a method. Each method's own file fills one in.
struct MethodDescription {
    std::string_view name; ///< As the command line and project files spell it.
    std::string_view help; ///< A few words to follow the name, if it needs any.
    Phrase title;

    MakeAlgorithm make;
    double (*peakBytes)(const ProblemSize &) = [](const ProblemSize &size) { return size.iterationBytes(); };
    void (*requireSmallEnough)(const ProblemSize &) = nullptr; ///< For a limit besides memory. Throws InputError.
    double mostMovesLive = 400'000; ///< Up to this size it is quick enough to run after every edit.

    bool isIterative = false; ///< It improves a coupling step by step, where the others find one at once.
    bool isSymmetric = false; ///< Exchanging X and Y cannot change the cost.
    bool hasCoupling = true;  ///< Otherwise it has no gain, bias or bound either.
    bool usesEntropicOptions = false;
    bool startsFromAnyCoupling = false; ///< Such as the user's own, or the answer before an edit.
    bool keepsTiedPlans = false;        ///< A plan changes only for one that is strictly better.
    bool isUsualSolver = false;         ///< It proves the optimum at any size, so slopes and shuffles can rest on it.

    /// Why it makes no sense for an objective that has a start, or for one that settles. Empty if it does.
    std::string_view cannotStart = {};
    std::string_view cannotSettle = {};
    std::string_view cannotSweep = {}; ///< Likewise, over a fixed horizon.
    MethodStory (*tell)(const MethodWords &);

    /// Empty if the method serves this objective.
    std::string_view whyNot(Objective objective) const;
    std::vector<Phrase> linesFor(Objective objective) const { return tell(descriptionOf(objective).methodWords).lines; }
    Phrase narrationFor(Objective objective) const { return tell(descriptionOf(objective).methodWords).narration; }
};

/// Throws InputError for a value that is no Method.
const MethodDescription &descriptionOf(Method method);

} // namespace lockstep
