#include "core/coupling/EntropicIteration.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/ApproximateEvaluation.h"
#include "core/coupling/EntropicRows.h"

namespace lockstep {
namespace {

/// A coupling with no more entries than this is cheap to write out, and its exact lower bound is cheap too.
constexpr double MostMovesWrittenOut = 4e6;

std::shared_ptr<const SparseCoupling> writtenOut(const Model &model, const Coupling &coupling,
                                                 const Execution &execution)
{
    constexpr double Dust = 1e-15;
    const int n = model.ySize();
    const Matrix p = model.x().transitions.toDense();
    const Matrix q = model.y().transitions.toDense();
    SparseMatrix rows;
    for (int pair = 0; pair < model.pairCount(); ++pair) {
        execution.checkStop();
        for (const auto &[target, probability] : coupling.row(pair))
            if (probability > Dust * std::min(p(pair / n, target / n), q(pair % n, target % n)))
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

} // namespace

bool isDenseEnoughToShareAKernel(double moveCount, double pairCount)
{
    return moveCount >= 0.03 * pairCount * pairCount && pairCount > 25;
}

EntropicIteration::EntropicIteration(const Model &model, const SolverOptions &options)
    : Algorithm(model), m_options(options), m_bounder(model)
{
}

void EntropicIteration::evaluate(const Execution &execution)
{
    if (!m_proposed) {
        m_current = evaluateIndependentCoupling(execution);
    } else if (const auto factored = std::dynamic_pointer_cast<const FactoredCoupling>(m_proposed)) {
        m_current = evaluateFactored(factored, execution);
    } else {
        const SparseMatrix &rows = static_cast<const SparseCoupling &>(*m_proposed).matrix();
        m_current = {m_proposed,
                     std::make_shared<Evaluation>(
                         evaluateSparse(rows, m_model.cost(), {true, m_current.evaluation.get()}, execution))};
    }
    m_proposed = nullptr;

    const Evaluation &evaluation = *m_current.evaluation;
    const double meanGain = sum(evaluation.gain) / m_model.pairCount();
    if (m_best.evaluation) {
        // The paper's 1e-5 of the span, unless a forbidden cost makes that larger than the costs in play.
        const double enough = 1e-5 * std::min(m_model.costSpan(), 1000 * m_model.costScaleAt(evaluation.bestGain()));
        m_isFalling = m_best.evaluation->bestGain() - evaluation.bestGain() > enough || m_meanGain - meanGain > enough;
    }
    m_meanGain = m_best.evaluation ? std::min(m_meanGain, meanGain) : meanGain;
    if (!m_best.evaluation
        || (evaluation.bestGain() <= m_best.evaluation->bestGain() && m_certificate.isSound(evaluation))) {
        m_best = m_current;
        m_bestMetTolerance = m_proposalMetTolerance;
    }
}

Algorithm::Candidate EntropicIteration::evaluateFactored(const std::shared_ptr<const FactoredCoupling> &coupling,
                                                         const Execution &execution) const
{
    const Evaluation &last = *m_current.evaluation;
    if (auto evaluation = evaluateByPowers(
            m_model, *coupling, std::min(m_options.entropic.gainSteps, m_options.entropic.biasSteps), execution)) {
        if (m_options.lawAtEveryStep)
            addLawByPowers(m_model, *coupling, last.law, *evaluation, execution);
        return {coupling, std::make_shared<Evaluation>(std::move(*evaluation))};
    }
    if (m_model.moveCount() <= MostMovesWrittenOut) {
        const auto rows = writtenOut(m_model, *coupling, execution);
        return {rows,
                std::make_shared<Evaluation>(evaluateSparse(rows->matrix(), m_model.cost(), {true, &last}, execution))};
    }
    Evaluation guess = last;
    guess.law = m_model.productLaw();
    return {coupling,
            std::make_shared<Evaluation>(evaluateImplicit(m_model, *coupling, guess, false, execution).evaluation)};
}

Algorithm::Proposal EntropicIteration::improve(bool isLastAllowed, const Execution &execution)
{
    if (!m_isFalling || isLastAllowed) {
        tightenBound(*m_current.coupling, execution);
        finish(m_isFalling ? Status::IterationLimit : Status::Converged, execution);
        return {};
    }
    propose(execution);
    tightenBound(*m_proposed, execution);
    RowChanges changes;
    for (int x = 0; x < m_model.xSize(); ++x)
        for (int y = 0; y < m_model.ySize(); ++y)
            changes.count += changes.changed.emplace_back(m_model.x().transitions.lengthOf(x) > 1
                                                          && m_model.y().transitions.lengthOf(y) > 1);
    return {m_proposed, std::move(changes)};
}

/// The bias; and where a row can choose between classes of different gain, the gain with a far greater weight.
Matrix EntropicIteration::transportCost() const
{
    const Evaluation &evaluation = *m_current.evaluation;
    const std::vector<int> &classOf = m_model.productClassOf();
    const bool hasTransientPairs = std::ranges::count(classOf, -1) > 0;
    const std::vector<double> floors = m_model.leastInEachClass(evaluation.gain);
    const double lowest = std::ranges::min(floors);
    std::vector<double> excess(classOf.size());
    for (std::size_t pair = 0; pair < excess.size(); ++pair)
        excess[pair] = evaluation.gain[pair] - (hasTransientPairs ? lowest : floors[classOf[pair]]);
    const double spread = largestMagnitude(excess);
    const double weight = spread > 1e-9 * m_model.costSpan()
        ? 1e4 * (largestMagnitude(evaluation.bias) + m_model.costSpan()) / spread
        : 0;
    std::ranges::transform(excess, evaluation.bias, excess.begin(),
                           [weight](double gain, double bias) { return bias + weight * gain; });
    return {m_model.xSize(), m_model.ySize(), std::move(excess)};
}

void EntropicIteration::propose(const Execution &execution)
{
    const Matrix cost = transportCost();
    const double xi = std::min(m_model.toUserDifference(m_options.entropic.xi), 1e300);
    const SinkhornLimits &limits = m_options.entropic.sinkhorn;
    if (isDenseEnoughToShareAKernel(m_model.moveCount(), m_model.pairCount()) && !isTooSharpToShare(cost, xi)) {
        const auto *const guess = dynamic_cast<const FactoredCoupling *>(m_current.coupling.get());
        if (const auto factored = FactoredCoupling::solve(m_model, cost, xi, limits, guess, execution)) {
            m_proposed = factored;
            m_proposalMetTolerance = factored->metTolerance();
            return;
        }
    }
    const EntropicRows rows = solveEntropicRows(m_model, cost, xi, limits, execution);
    m_proposed = rows.coupling;
    m_proposalMetTolerance = rows.metTolerance;
}

void EntropicIteration::tightenBound(const Coupling &nearest, const Execution &execution)
{
    const auto *const factored = dynamic_cast<const FactoredCoupling *>(&nearest);
    if (factored && m_model.moveCount() > MostMovesWrittenOut)
        m_certificate.add(factored->lowerBounds(m_model, m_current.evaluation->bias, execution), 0);
    else
        boundByTransport(m_bounder, execution);
}

void EntropicIteration::finish(Status unproved, const Execution &execution)
{
    Candidate answer = m_best;
    if (answer.evaluation->law.empty()) {
        Evaluation evaluation = *answer.evaluation;
        addLawByPowers(m_model, static_cast<const FactoredCoupling &>(*answer.coupling), {}, evaluation, execution);
        answer.evaluation = std::make_shared<Evaluation>(std::move(evaluation));
    }
    m_current = std::move(answer);
    conclude(unproved);
}

std::vector<std::string> EntropicIteration::notices() const
{
    if (m_bestMetTolerance)
        return {};
    return {concat("For some pairs, Sinkhorn did not reach its tolerance in ", SinkhornLimits::MostSteps,
                   " steps. The coupling is valid and its cost is true, but it is only near the entropic optimum.")};
}

} // namespace lockstep
