// The paper's EntropicOTC: policy iteration in which each plan also gains from its entropy, and is found by Sinkhorn's
// scalings. The answer is the best coupling that was evaluated, at its true cost, without the entropy.
#include "core/methods/Methods.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/methods/Algorithm.h"

namespace lockstep {

namespace {

class EntropicIteration final : public Algorithm {
public:
    EntropicIteration(const PreparedProblem &problem, const SolverOptions &options, const Execution &execution)
        : Algorithm(problem, options, execution), m_options(options.entropic)
    {
    }

    void evaluate(const Execution &execution) override
    {
        m_current = m_objective->evaluate(m_rows.coupling() ? m_rows.coupling() : m_objective->firstCoupling(),
                                          m_current.evaluation.get(), execution);
        if (m_current.coupling != m_rows.factored) // it was written out
            m_rows.factored = nullptr;

        const Evaluation &evaluation = *m_current.evaluation;
        const double mean = sum(evaluation.gain) / m_problem.pairCount();
        if (m_best.evaluation) {
            const double enough = LeastEntropicFall * m_problem.spanInPlayAt(evaluation.bestGain());
            m_isFalling = m_best.evaluation->bestGain() - evaluation.bestGain() > enough || m_leastMean - mean > enough;
        }
        m_leastMean = std::min(m_leastMean, mean);
        if (!m_best.evaluation
            || (evaluation.bestGain() <= m_best.evaluation->bestGain() && m_objective->proof().isSound(evaluation))) {
            m_best = m_current;
            m_bestMetTolerance = m_rows.metTolerance;
        }
    }

    Proposal improve(bool isLastAllowed, const Execution &execution) override
    {
        const Evaluation &evaluation = *m_current.evaluation;
        const bool goesOn = m_isFalling && !isLastAllowed;
        if (goesOn)
            m_rows = EntropicProposal::solve(m_problem, m_objective->entropicCost(evaluation), m_options.xi,
                                             m_options.sinkhorn, m_rows, execution);
        if (m_rows.factored && m_problem.moveCount() > MostMovesWrittenOut)
            m_objective->boundByPotentials(*m_rows.factored, evaluation, execution);
        else
            m_objective->bound(evaluation, execution);
        if (!goesOn)
            return finish(m_best, m_isFalling ? Status::IterationLimit : Status::Converged, execution);
        return {m_rows.coupling(), pairsWithAChoice(m_problem)};
    }

    Notices notices() const override
    {
        Notices notices = Algorithm::notices();
        if (!m_bestMetTolerance)
            notices.push_back(
                {Notice::Kind::SinkhornUnfinished,
                 concat(
                     "For some pairs, Sinkhorn did not reach its tolerance in ", SinkhornLimits::MostSteps,
                     " steps. The coupling is valid and its cost is true, but it is only near the entropic optimum.")});
        return notices;
    }

private:
    EntropicOptions m_options;
    EntropicProposal m_rows; ///< Those proposed, which become those of the current coupling.
    bool m_bestMetTolerance = true;
    double m_leastMean = Infinity; ///< Of the cost over all starts.
    bool m_isFalling = true;
};

/// Of the best, the current and the next coupling.
double entropicBytes(const ProblemSize &size)
{
    return isDenseEnoughToShareAKernel(size.moves, size.pairs) ? size.pairs * (48 * size.states + 480)
                                                               : size.iterationBytes() + 48 * size.moves;
}

} // namespace

constexpr MethodDescription EntropicRow{
    .name = "entropic",
    .help = "",
    .title = translatable("Method", "Entropic"),
    .make = makeAlgorithm<EntropicIteration>,
    .peakBytes = entropicBytes,
    .mostMovesLive = 25'000,
    .isIterative = true,
    .isSymmetric = false, // Sinkhorn scales the rows first
    .usesEntropicOptions = true,
    .cannotSettle = "its plans give some mass to every move, and so would not keep settled chains together",
    .cannotSweep = "one exact sweep for each step is all that it takes",
    .tell = [](const MethodWords &words) {
        return MethodStory{{IndependentStartLine, words.evaluate, words.improveEntropically,
                            translatable("Method", "Stop with the best R.")},
                           words.entropicAim};
    }};

} // namespace lockstep
