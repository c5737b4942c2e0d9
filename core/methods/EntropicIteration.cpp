#include "core/methods/EntropicIteration.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/entropic/EntropicRows.h"
#include "core/entropic/PowerEvaluator.h"
#include "core/evaluate/SparseEvaluator.h"
#include "core/transport/LogSinkhorn.h"

namespace lockstep {
namespace {

/// A coupling with no more entries than this is cheap to write out, and its exact lower bound is cheap too.
constexpr double MostMovesWrittenOut = 4e6;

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

/// A few forbidden pairs do no harm, but if most of the kernel vanishes, Sinkhorn crawls.
bool isTooSharpToShare(const Matrix &cost, double xi)
{
    constexpr double SharpestLogarithm = 200;
    const double least = std::ranges::min(cost.values());
    return 4
        * std::ranges::count_if(cost.values(), [&](double value) { return xi * (value - least) > SharpestLogarithm; })
        > std::ssize(cost.values());
}

/// Whether so many moves are possible that sharing one kernel beats working on each row's own supports.
bool isDenseEnoughToShareAKernel(double moveCount, double pairCount)
{
    constexpr double LeastDensity = 0.03; // a dense product does about thirty entries in the time of one sparse entry
    constexpr double FewestPairs = 25;    // fewer would leave most of a batch's lanes idle
    return moveCount >= LeastDensity * pairCount * pairCount && pairCount > FewestPairs;
}

/// Of the best, the current and the next coupling.
double entropicBytes(const ProblemSize &size)
{
    return isDenseEnoughToShareAKernel(size.moves, size.pairs) ? size.pairs * (48 * size.states + 480)
                                                               : size.iterationBytes() + 48 * size.moves;
}

} // namespace

EntropicIteration::EntropicIteration(const PreparedProblem &problem, const SolverOptions &options)
    : Algorithm(problem), m_options(options), m_bounder(problem)
{
}

std::shared_ptr<const Coupling> EntropicIteration::Rows::coupling() const
{
    if (factored)
        return factored;
    return sparse;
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
        constexpr double LeastFall = 1e-5; // the paper's rule for stopping
        const double enough = LeastFall * m_problem.spanInPlayAt(evaluation.bestGain());
        m_isFalling = m_best.evaluation->bestGain() - evaluation.bestGain() > enough || m_meanGain - meanGain > enough;
    }
    m_meanGain = m_best.evaluation ? std::min(m_meanGain, meanGain) : meanGain;
    if (!m_best.evaluation
        || (evaluation.bestGain() <= m_best.evaluation->bestGain() && m_certificate.isSound(evaluation))) {
        m_best = m_current;
        m_bestRows = m_rows;
    }
}

Evaluation EntropicIteration::evaluateRows(Rows &rows, const Execution &execution) const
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
    m_rows = propose(execution);
    tightenBound(execution);
    RowChanges changes;
    for (int x = 0; x < m_problem.xSize(); ++x)
        for (int y = 0; y < m_problem.ySize(); ++y)
            changes.count += changes.changed.emplace_back(m_problem.x().transitions.lengthOf(x) > 1
                                                          && m_problem.y().transitions.lengthOf(y) > 1);
    return {m_rows.coupling(), std::move(changes)};
}

/// The bias; and where a row can choose between classes of different gain, the gain with a far greater weight.
Matrix EntropicIteration::transportCost() const
{
    const Evaluation &evaluation = *m_current.evaluation;
    const std::vector<int> &classOf = m_problem.productClassOf();
    const bool hasTransientPairs = std::ranges::count(classOf, -1) > 0;
    const std::vector<double> floors = m_problem.leastInEachClass(evaluation.gain);
    const double lowest = std::ranges::min(floors);
    std::vector<double> excess(classOf.size());
    for (std::size_t pair = 0; pair < excess.size(); ++pair)
        excess[pair] = evaluation.gain[pair] - (hasTransientPairs ? lowest : floors[classOf[pair]]);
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

EntropicIteration::Rows EntropicIteration::propose(const Execution &execution) const
{
    const Matrix cost = transportCost();
    const double xi = std::min(m_problem.toUserDifference(m_options.entropic.xi), 1e300);
    const SinkhornLimits &limits = m_options.entropic.sinkhorn;
    if (isDenseEnoughToShareAKernel(m_problem.moveCount(), m_problem.pairCount()) && !isTooSharpToShare(cost, xi)) {
        if (const auto factored =
                FactoredCoupling::solve(m_problem, cost, xi, limits, m_rows.factored.get(), execution))
            return {.factored = factored, .metTolerance = factored->metTolerance()};
    }
    const EntropicRows rows = solveEntropicRows(m_problem, cost, xi, limits, execution);
    return {.sparse = rows.coupling, .metTolerance = rows.metTolerance};
}

void EntropicIteration::tightenBound(const Execution &execution)
{
    if (m_rows.factored && m_problem.moveCount() > MostMovesWrittenOut)
        m_certificate.add(m_rows.factored->lowerBounds(m_problem, m_current.evaluation->bias, execution), 0);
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
    if (!m_bestRows.metTolerance)
        notices.push_back(
            {Notice::Kind::SinkhornUnfinished,
             concat("For some pairs, Sinkhorn did not reach its tolerance in ", SinkhornLimits::MostSteps,
                    " steps. The coupling is valid and its cost is true, but it is only near the entropic optimum.")});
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
                      translatable("Method", "Stop with the best R.")},
            .narration = translatable("Method", "Each pair weighed expected bias against randomness")};
}

} // namespace lockstep
