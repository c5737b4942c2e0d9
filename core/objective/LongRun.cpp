// The long-run average cost: the objective of O'Connor, McGoff and Nobel.
//
// A coupling is evaluated to a gain and a bias, and improved first for the gain and then for the bias, as in Howard's
// policy iteration for several classes. Where doubles cannot prove the answer, it goes on in quadruple precision, or
// with the tiny probabilities that were counted as zero put back.
#include "core/base/Numeric.h"
#include "core/coupling/IndependentCoupling.h"
#include "core/entropic/PowerEvaluator.h"
#include "core/evaluate/ImplicitEvaluator.h"
#include "core/evaluate/IndependentEvaluator.h"
#include "core/evaluate/RoundEvaluator.h"
#include "core/iteration/Certificate.h"
#include "core/lp/LinearProgram.h"
#include "core/objective/LongRunNotices.h"
#include "core/objective/PreparedObjective.h"
#include "core/precise/QuadIteration.h"
#include "core/problem/ObjectiveTable.h"

namespace lockstep {

namespace {

/// The most that an evaluation's error is taken to be, relative to the costs: a tenth of the gap that Certificate
/// allows, so that what it excuses can still be proved.
constexpr double EvaluationNoise = 1e-10;

/// Of sparse rows, or else of P⊗Q.
Evaluation evaluateLongRun(const PreparedProblem &problem, const Coupling &coupling, const Evaluation *guess,
                           const Execution &execution)
{
    const auto *const rows = dynamic_cast<const SparseCoupling *>(&coupling);
    return rows ? evaluateSparse(rows->matrix(), problem.cost(), {true, guess}, execution)
                : evaluateIndependent(problem, execution);
}

class LongRun final : public PreparedObjective {
public:
    LongRun(const PreparedProblem &problem, const EvaluationSettings &settings, const Execution & /*execution*/)
        : PreparedObjective(problem, settings), m_certificate(problem),
          m_rounds(problem, settings.mayBeRough, settings.wantsEveryLaw)
    {
    }

    Proof &proof() override { return m_certificate; }

    Notices notices(const Evaluation &answer) const override
    {
        Notices notices = noticesOnClasses(m_problem);
        if (auto notice = noticeOnTransients(m_problem, answer))
            notices.push_back(std::move(*notice));
        return notices;
    }

    CouplingPtr independentCoupling() const override
    {
        return std::make_shared<IndependentCoupling>(m_problem.x().transitions, m_problem.y().transitions);
    }

    Candidate evaluate(CouplingPtr coupling, const Evaluation *guess, const Execution &execution) override
    {
        if (const auto *const factored = dynamic_cast<const FactoredCoupling *>(coupling.get())) {
            if (auto evaluation = evaluateByPowers(m_problem, *factored, m_settings.mostPowers, execution)) {
                if (m_settings.wantsEveryLaw)
                    addLawByPowers(m_problem, *factored, guess->law, *evaluation, execution);
                return {coupling, std::move(*evaluation)};
            }
            if (m_problem.moveCount() > MostMovesWrittenOut) {
                Evaluation start = *guess;
                start.law = m_problem.productLaw();
                return {coupling, evaluateImplicit(m_problem, *factored, start, false, execution).evaluation};
            }
            coupling = writtenOut(m_problem, *factored, execution);
        }
        return {coupling, evaluateLongRun(m_problem, *coupling, guess, execution)};
    }

    Candidate completed(Candidate candidate, const Execution &execution) override
    {
        const auto &[coupling, evaluation] = candidate;
        if (!evaluation->law.empty() && !evaluation->isApproximate)
            return candidate;
        if (const auto *const rows = dynamic_cast<const SparseCoupling *>(coupling.get()))
            return {coupling, m_rounds.evaluateFully(rows->matrix(), evaluation.get(), execution)};
        if (const auto *const factored = dynamic_cast<const FactoredCoupling *>(coupling.get())) {
            Evaluation withLaw = *evaluation;
            addLawByPowers(m_problem, *factored, {}, withLaw, execution);
            return {coupling, std::move(withLaw)};
        }
        return evaluate(coupling, nullptr, execution);
    }

    void bound(const Evaluation &evaluation, const Execution &execution) override
    {
        const double tolerance = BoundTolerance * m_problem.costScaleAt(evaluation.bestGain());
        const Improvement check = m_improver.improve({evaluation.bias, tolerance}, execution);
        m_certificate.add(check.leastChanges, check.boundRounding);
    }

    Candidate evaluateRound(CouplingPtr coupling, const Evaluation *guess, const Execution &execution) override
    {
        const auto *const rows = dynamic_cast<const SparseCoupling *>(coupling.get());
        return {coupling,
                rows ? m_rounds.evaluate(rows->matrix(), guess, execution) : m_rounds.evaluateIndependent(execution)};
    }

    bool supersedes(const Evaluation &next, const Evaluation &best) override
    {
        // In exact arithmetic the gain never rises. Rounding on a barely connected coupling can make it.
        const bool isNoWorse =
            next.bestGain() <= best.bestGain() + EvaluationNoise * m_problem.costScaleAt(next.bestGain());
        return m_certificate.isSound(next) ? isNoWorse || best.isApproximate : isNoWorse && next.isApproximate;
    }

    Round improve(const Candidate &current, const Evaluation & /*best*/, const Execution &execution) override
    {
        const Evaluation &evaluation = *current.evaluation;
        const double tolerance = TieTolerance * m_problem.costScaleAt(evaluation.bestGain())
            + std::min(ResidualMargin * evaluation.residual, EvaluationNoise * m_problem.costSpan());
        const RowGoal goal{evaluation.bias, tolerance, evaluation.gain, tolerance};
        Improvement improvement = m_improver.improve(goal, execution);
        m_certificate.add(improvement.leastChanges, improvement.boundRounding);
        m_rounds.noteImprovement(improvement.changes.count);

        // A rough evaluation of P⊗Q says nothing about its rows, so the first proposal is then always taken.
        const bool isRough = !m_certificate.isSound(evaluation) && improvement.changes.count > 0;
        const bool isBetter = improvement.priorityImproved || improvement.largestSaving > tolerance || isRough;
        const bool isOver = !evaluation.isApproximate && (!isBetter || isGoingNowhere(improvement, goal));
        return {{improvement.coupling, std::move(improvement.changes)}, isOver};
    }

    std::optional<Candidate> refine(const Round &last, const Evaluation &current, const Evaluation &best,
                                    const Execution &execution) override
    {
        if (needsRestart(best)) // no precision helps with dust
            return std::nullopt;
        const SparseMatrix &rows = dynamic_cast<const SparseCoupling &>(*last.proposal.coupling).matrix();
        return refineInQuadPrecision(m_problem, rows, current.bias, m_certificate, execution);
    }

    bool needsRestart(const Evaluation &answer) const override { return m_certificate.doubtFromDust(answer) > 0; }

    /// With the dust put back. It should go where the gain is least, and only then where the bias is.
    std::optional<Restart> restart(const Problem &problem, const Solution &answer,
                                   const Execution &execution) const override
    {
        constexpr double GainOverBias = 1e6;
        Restart withDust{PreparedProblem(problem, execution, m_problem.objective(), true), answer};
        for (int pair = 0; pair < m_problem.pairCount(); ++pair)
            withDust.hint.bias.values()[pair] += GainOverBias * (answer.startGain.values()[pair] - *answer.cost);
        return withDust;
    }

    /// The bias; and where a row can choose between classes of different gain, the gain with a far greater weight.
    Matrix entropicCost(const Evaluation &evaluation) const override
    {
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

    void boundByPotentials(const FactoredCoupling &plans, const Evaluation &evaluation,
                           const Execution &execution) override
    {
        m_certificate.add(plans.leastChanges(m_problem, evaluation.bias, execution), 0);
    }

    Candidate solveLinearProgram(const Execution &execution) override
    {
        const LinearProgramResult program = solveLongRunProgram(m_problem, execution);
        // μ/λ is rough where λ is small and undefined where it is zero. By complementary slackness, the rows
        // that stay on λ's support and are cheapest for the dual values are just as good, and exactly feasible.
        // Which masses are only lp_solve's noise shows in the cost of the result.
        constexpr std::array NoiseLevels{1e-12, 1e-10, 1e-8, 1e-6};
        constexpr double SameMassOffSupport = 1e-9; // the priority is 0 or 1, so this only absorbs rounding
        Candidate best;
        for (const double noise : NoiseLevels) {
            std::vector<double> offSupport(program.law.size());
            std::ranges::transform(program.law, offSupport.begin(),
                                   [noise](double mass) { return mass > noise ? 0 : 1; });
            const Improvement rows =
                Improver(m_problem).improve({program.bias, BoundTolerance, offSupport, SameMassOffSupport}, execution);
            m_certificate.add(rows.leastChanges, rows.boundRounding);
            if (Candidate found = evaluate(rows.coupling, nullptr, execution);
                !best.evaluation || found.evaluation->bestGain() < best.evaluation->bestGain())
                best = std::move(found);
            if (m_certificate.proves(*best.evaluation))
                break;
        }
        return best;
    }

private:
    /// Counts the iterations whose changes are within rounding and lowered no gain, as these can go on for ever.
    bool isGoingNowhere(const Improvement &improvement, const RowGoal &goal)
    {
        constexpr int MostFruitlessIterations = 12;
        const double meanGain = sum(goal.priority) / m_problem.pairCount();
        const bool gainFell = meanGain < m_leastMeanGain - goal.priorityTolerance / m_problem.pairCount();
        const bool gainRose = meanGain > m_leastMeanGain + goal.priorityTolerance;
        m_leastMeanGain = std::min(m_leastMeanGain, meanGain);
        if (!gainFell
            && (gainRose || improvement.priorityImproved
                || !isClearSaving(improvement.largestSaving, goal.tolerance, largestMagnitude(goal.values))))
            ++m_fruitlessIterations;
        return m_fruitlessIterations > MostFruitlessIterations;
    }

    Certificate m_certificate;
    RoundEvaluator m_rounds;
    double m_leastMeanGain = Infinity;
    int m_fruitlessIterations = 0;
};

constexpr ObjectiveWords LongRunWords{
    .choice = translatable("Objective", "in the long run"),
    .meaning = translatable("Objective", "The mean cost of a step, for ever. It forgets the start."),
    .cost = translatable("Objective", "Long-run cost"),
    .amount = translatable("Objective", "%1 a step"),
    .aim = translatable("Objective", "long-run average cost"),
    .opening = translatable("Objective", "The chains begin by ignoring each other, which costs %1 in the long run."),
    .mismatch = translatable("Objective", "they differ on %1 of steps"),
    .mismatchAgain = translatable("Objective", "on %1"),
    .lawTitle = translatable("Objective", "Stationary law"),
    .law = translatable("Objective", "share of time"),
    .lawCaption = translatable("Objective", "Share of time in each pair (stationary law λ)"),
    .mass = translatable("Objective", "Stationary mass"),
    .costsCaption = translatable("Objective", "Long-run cost from each start (g)"),
    .sampleLimit = translatable("Objective", "long run %1"),
    .runningMean = translatable("Objective", "mean cost so far"),
    .visitsCaption = translatable("Objective", "Share of the walk so far; ticks mark its limit."),
    .visits = translatable("Objective", "Share of the walk: %1"),
    .outlook = translatable("Objective", "bias"),
    .outlookMeaning = translatable(
        "Objective", "A pair's bias is all the extra cost, above the long-run cost, that lies ahead of it."),
    .equation = translatable(
        "Objective",
        "Bias of %1 = its cost − the long-run cost + the expected bias next = {cost} − {gain} + {next} = {value}.")};

} // namespace

constexpr ObjectiveDescription LongRunObjective{
    .name = "average",
    .hasStart = false,
    .hasDiscount = false,
    .settles = false,
    .words = LongRunWords,
    .methodWords =
        {.start = IndependentStartLine,
         .evaluate = translatable("Method",
                                  "Evaluate: find R's long-run cost g, and each pair's extra cost ahead: its bias h."),
         .improve = translatable("Method",
                                 "Improve: give each pair the plan with the least expected bias, unless another "
                                 "leads to a lower g. If one changed, go to 2."),
         .improveEntropically = translatable(
             "Method", "Improve, if g fell: by Sinkhorn, minimise each pair's expected h − entropy/ξ. Go to 2."),
         .bound = translatable("Method", "Use h to bound the optimum from below, and stop."),
         .exactAim = translatable("Method", "Each pair looked for the next-step plan with the least expected bias"),
         .entropicAim = translatable("Method", "Each pair weighed expected bias against randomness")},
    .printed = {"Long-run cost", "Stationary law", "mass"},
    .prepare = makeObjective<LongRun>,
    .evaluate = evaluateLongRun,
    .independentCost = [](const PreparedProblem &problem,
                          const Execution &) { return std::ranges::min(problem.independentClassCosts()); },
    .linearProgramCost = [](const PreparedProblem &problem,
                            const Execution &execution) { return solveLongRunProgram(problem, execution).cost; },
    .sample =
        [](const Problem &problem, const Solution &solution, int length, std::uint64_t seed,
           const std::stop_token &stop) {
            return samplePairs(problem, *solution.coupling, solution.stationary.values(), length, seed, stop);
        }};

} // namespace lockstep
