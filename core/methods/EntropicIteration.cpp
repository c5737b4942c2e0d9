#include "core/methods/EntropicIteration.h"

#include "core/base/Numeric.h"
#include "core/entropic/PowerEvaluator.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/methods/DiscountedEntropic.h"
#include "core/transport/LogSinkhorn.h"

namespace lockstep {
namespace {

std::shared_ptr<const SparseCoupling> writtenOut(const PreparedProblem &problem, const Coupling &coupling,
                                                 const Execution &execution)
{

    const int n = problem.ySize();
    const Matrix p = problem.x().transitions.toDense();
    const Matrix q = problem.y().transitions.toDense();
    SparseMatrix rows;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        execution.checkStop();
        for (const auto &[target, probability] : coupling.row(pair))
            if (probability > PlanDust * std::min(p(pair / n, target / n), q(pair % n, target % n)))
                rows.append(target, probability);
        rows.endRow();
    }
    return std::make_shared<SparseCoupling>(std::move(rows));
}

/// Of the best, the current and the next coupling.
double entropicBytes(const ProblemSize &size)
{
    return isDenseEnoughToShareAKernel(size.moves, size.pairs) ? size.pairs * (48 * size.states + 480)
                                                               : size.iterationBytes() + 48 * size.moves;
}

constexpr Phrase BestLine = translatable("Method", "Stop with the best R.");

MethodFromStart entropicFromStart()
{
    return {
        .make = [](const PreparedProblem &problem, const SolverOptions &options, const Execution &execution)
            -> std::unique_ptr<Algorithm> { return std::make_unique<DiscountedEntropic>(problem, options, execution); },
        .whyNotTotal = "its plans give some mass to every move, and so would not keep settled chains together",
        .lines =
            [](Objective objective) {
                return std::vector{
                    StartLine, evaluateLineFor(objective),
                    translatable(
                        "Method",
                        "Improve, if V fell: by Sinkhorn, minimise each pair's expected V/(1−γ) − entropy/ξ. Go to 2."),
                    BestLine};
            },
        .narration = translatable("Method", "Each pair weighed the cost from there on against randomness")};
}

} // namespace

EntropicIteration::EntropicIteration(const PreparedProblem &problem, const SolverOptions &options)
    : LongRunAlgorithm(problem), m_options(options), m_bounder(problem)
{
}

void EntropicIteration::evaluate(const Execution &execution)
{
    if (m_rows.coupling()) {
        auto evaluation = std::make_shared<Evaluation>(evaluateRows(m_rows, execution));
        m_current = {m_rows.coupling(), std::move(evaluation)};
    } else {
        m_current = evaluateIndependentCoupling(execution);
    }

    const Evaluation &evaluation = *m_current.evaluation;
    const double meanGain = sum(evaluation.gain) / m_problem.pairCount();
    if (m_best.evaluation) {
        const double enough = LeastEntropicFall * m_problem.spanInPlayAt(evaluation.bestGain());
        m_isFalling = m_best.evaluation->bestGain() - evaluation.bestGain() > enough || m_meanGain - meanGain > enough;
    }
    m_meanGain = m_best.evaluation ? std::min(m_meanGain, meanGain) : meanGain;
    if (!m_best.evaluation
        || (evaluation.bestGain() <= m_best.evaluation->bestGain() && m_certificate.isSound(evaluation))) {
        m_best = m_current;
        m_bestRows = m_rows;
    }
}

Evaluation EntropicIteration::evaluateRows(EntropicProposal &rows, const Execution &execution) const
{
    const Evaluation &last = *m_current.evaluation;
    if (rows.factored) {
        const int mostSteps = std::min(m_options.entropic.gainSteps, m_options.entropic.biasSteps);
        if (auto evaluation = evaluateByPowers(m_problem, *rows.factored, mostSteps, execution)) {
            if (m_options.lawAtEveryStep)
                addLawByPowers(m_problem, *rows.factored, last.law, *evaluation, execution);
            return std::move(*evaluation);
        }
        if (m_problem.moveCount() > MostMovesWrittenOut) {
            Evaluation guess = last;
            guess.law = m_problem.productLaw();
            return evaluateImplicit(m_problem, *rows.factored, guess, false, execution).evaluation;
        }
        rows.sparse = writtenOut(m_problem, *rows.factored, execution);
        rows.factored = nullptr;
    }
    return evaluateSparse(rows.sparse->matrix(), m_problem.cost(), {true, &last}, execution);
}

Algorithm::Proposal EntropicIteration::improve(bool isLastAllowed, const Execution &execution)
{
    if (!m_isFalling || isLastAllowed) {
        tightenBound(execution);
        finish(m_isFalling ? Status::IterationLimit : Status::Converged, execution);
        return {};
    }
    m_rows = EntropicProposal::solve(m_problem, transportCost(), m_options.entropic.xi, m_options.entropic.sinkhorn,
                                     m_rows, execution);
    tightenBound(execution);
    return {m_rows.coupling(), pairsWithAChoice(m_problem)};
}

/// The bias; and where a row can choose between classes of different gain, the gain with a far greater weight.
Matrix EntropicIteration::transportCost() const
{
    const Evaluation &evaluation = *m_current.evaluation;
    const std::vector<int> &classOf = m_problem.productClassOf();
    const std::vector<double> floors = m_problem.leastInEachClass(evaluation.gain);
    const double lowest = std::ranges::min(floors);
    std::vector<double> excess(classOf.size());
    for (std::size_t pair = 0; pair < excess.size(); ++pair)
        excess[pair] = evaluation.gain[pair] - (m_problem.hasTransientPairs() ? lowest : floors[classOf[pair]]);
    const double spread = largestMagnitude(excess);
    constexpr double EqualGains = 1e-9;  // closer than a proof tells apart
    constexpr double GainPriority = 1e4; // enough to outweigh the bias, which still keeps twelve digits in the sum
    const double weight = spread > EqualGains * m_problem.costSpan()
        ? GainPriority * (largestMagnitude(evaluation.bias) + m_problem.costSpan()) / spread
        : 0;
    std::ranges::transform(excess, evaluation.bias, excess.begin(),
                           [weight](double gain, double bias) { return bias + weight * gain; });
    return {m_problem.xSize(), m_problem.ySize(), std::move(excess)};
}

void EntropicIteration::tightenBound(const Execution &execution)
{
    if (m_rows.factored && m_problem.moveCount() > MostMovesWrittenOut)
        m_certificate.add(m_rows.factored->leastChanges(m_problem, m_current.evaluation->bias, execution), 0);
    else
        boundByTransport(m_bounder, execution);
}

void EntropicIteration::finish(Status unproved, const Execution &execution)
{
    Candidate answer = m_best;
    if (m_bestRows.factored && answer.evaluation->law.empty()) {
        Evaluation evaluation = *answer.evaluation;
        addLawByPowers(m_problem, *m_bestRows.factored, {}, evaluation, execution);
        answer.evaluation = std::make_shared<Evaluation>(std::move(evaluation));
    }
    m_current = std::move(answer);
    conclude(unproved);
}

Notices EntropicIteration::notices() const
{
    Notices notices = Algorithm::notices();
    m_bestRows.addNoticeTo(notices);
    return notices;
}

MethodDescription describeEntropic()
{
    return {.name = "entropic",
            .help = "",
            .title = translatable("Method", "Entropic"),
            .make = [](const PreparedProblem &problem, const SolverOptions &options) -> std::unique_ptr<Algorithm> {
                return std::make_unique<EntropicIteration>(problem, options);
            },
            .peakBytes = entropicBytes,
            .mostMovesLive = 25'000,
            .isIterative = true,
            .isSymmetric = false, // Sinkhorn scales the rows first
            .usesEntropicOptions = true,
            .lines = {StartLine, EvaluateLine,
                      translatable(
                          "Method",
                          "Improve, if g fell: by Sinkhorn, minimise each pair's expected h − entropy/ξ. Go to 2."),
                      BestLine},
            .narration = translatable("Method", "Each pair weighed expected bias against randomness"),
            .fromStart = entropicFromStart()};
}

} // namespace lockstep
