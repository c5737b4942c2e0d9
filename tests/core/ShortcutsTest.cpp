#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/model/Families.h"
#include "core/study/Mixing.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/support/Starts.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Problem sparseProblem(int size, int seed)
{
    Random random(seed);
    const Chain x = randomChain(size, 4, random);
    const Chain y = randomChain(size, 4, random);
    return {x, y, uniformRandomCost(size, size, random)};
}

/// With one probability, which may have been 0, and one cost changed.
Problem edited(const Problem &problem, int seed)
{
    Random random(seed);
    Matrix weights = problem.x().transitions().toDense();
    weights(random.below(weights.rows()), random.below(weights.rows())) += 0.1;
    Matrix cost = problem.cost();
    cost(0, 0) += 0.1 * spanOf(cost);
    return {randomWalk(weights), problem.y(), cost};
}

SolverOptions resumedFrom(Solution previous, const ObjectiveOptions &objective = {})
{
    return {.threads = 1, .objective = objective, .previous = std::make_shared<Solution>(std::move(previous))};
}

} // namespace

class ShortcutsTest : public QObject {
    Q_OBJECT

private slots:
    void roughStepsReachTheSameProvedCost_data() { addKindRows(); }

    void roughStepsReachTheSameProvedCost()
    {
        QFETCH(Kind, kind);
        for (int seed = 0; seed < 12; ++seed) {
            const Problem problem = problemOfKind(kind, seed, 24);
            const Solution exact = solve(problem);
            const Solution rough = solve(problem, {.lawAtEveryStep = false, .exactSteps = false});
            QVERIFY2(rough.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(*rough.cost, *exact.cost, 2e-9 * spanOf(problem.cost()), seed);
            VERIFY_CLOSE(stationarityError(*rough.coupling, rough.stationary.values()), 0, 1e-11, seed);
            QVERIFY(std::ranges::none_of(exact.iterations, &IterationRecord::isApproximate));
        }
    }

    void anApproximateGainSaysSoAndIsAnUpperBound()
    {
        const Problem problem = sparseProblem(30, 1);
        int approximate = 0;
        const auto check = [&](const Step &step) {
            const double truth = evaluate(problem, step.coupling).bestGain();
            approximate += step.evaluation->isApproximate ? 1 : 0;
            QVERIFY(step.gain >= truth - 1e-12 && (step.evaluation->isApproximate || step.gain <= truth + 1e-12));
        };
        const Solution solution = solve(problem, {.exactSteps = false}, {.onStep = check});
        QVERIFY(approximate > 2);
        QVERIFY(solution.iterations.at(1).isApproximate);
        QCOMPARE(solve(problem, {.threads = 3, .exactSteps = false}).bias,
                 solve(problem, {.threads = 1, .exactSteps = false}).bias);
    }

    void anEarlyEndLeavesNoRoughNumberUnmarked()
    {
        const auto problem = std::make_shared<Problem>(sparseProblem(30, 2));
        const Solution limited = solve(*problem, {.maxIterations = 2, .exactSteps = false});
        QCOMPARE(limited.status, Status::IterationLimit);
        VERIFY_CLOSE(*limited.cost, evaluate(*problem, limited.coupling).bestGain(), 1e-12, "cost");

        Solver stopped(problem, {.exactSteps = false});
        for (int step = 0; step < 3; ++step)
            stopped.advance();
        VERIFY_CONTAINS(joined(stopped.solution().notices), "approximate");
    }

    void anEditedProblemIsProvedFromTheLastAnswer_data() { addKindRows(); }

    void anEditedProblemIsProvedFromTheLastAnswer()
    {
        QFETCH(Kind, kind);
        for (int seed = 0; seed < 30; ++seed) {
            const Problem before = problemOfKind(kind, seed, seed < 26 ? 6 : 16);
            const Problem after = edited(before, seed);
            ObjectiveOptions objective{seed % 2 == 0 ? Objective::Average : Objective::Discounted};
            const Solution previous = solve(before, {.threads = 1, .objective = objective});
            objective.discount = 0.95;
            const Solution warm = solve(after, resumedFrom(previous, objective));
            QVERIFY2(warm.status == Status::Optimal, qPrintable(QString::number(seed)));
            VERIFY_CLOSE(*warm.cost, *solve(after, {.threads = 1, .objective = objective}).cost,
                         2e-9 * spanOf(after.cost()), seed);
            VERIFY_CLOSE(marginalError(after, *warm.coupling), 0, 1e-13, seed);
        }
    }

    void anEditedTotalIsProvedFromTheLastAnswer_data() { addKindRows(); }

    void anEditedTotalIsProvedFromTheLastAnswer()
    {
        QFETCH(Kind, kind);
        const ObjectiveOptions total{
            Objective::Total, 0, {StartLaw::Kind::Uniform}, {StartLaw::Kind::Uniform}, StartCoupling::Worst};
        for (int seed = 1; seed < 120; seed += 2) {
            const Problem before = startCaseOfKind(kind, seed, 8).problem;
            const Chain changed = edited(before, seed).x();
            const Problem after = seed % 4 == 1 ? meetingProblem(changed) : Problem(changed, before.y(), before.cost());
            const Solution previous = solve(seed % 4 == 1 ? meetingProblem(before.x()) : before, {.objective = total});
            const Solution warm = solve(after, resumedFrom(previous, total));
            const Solution cold = solve(after, {.objective = total});
            QVERIFY2(warm.status == cold.status, qPrintable(QString::number(seed)));
            QCOMPARE(warm.isInfinite(), cold.isInfinite());
            if (!cold.isInfinite())
                VERIFY_CLOSE(*warm.cost, *cold.cost, 2e-7 * *cold.cost, seed);
            VERIFY_CLOSE(marginalError(after, *warm.coupling), 0, 1e-13, seed);
        }
    }

    void aTotalNeedsFewerIterationsFromTheLastAnswer()
    {
        const auto isingAt = [](double beta) {
            return meetingProblem(memberOf(familyNamed("ising"), {{"n", 4}, {"beta", beta}}).chain);
        };
        const ObjectiveOptions total = totalFrom("----", "++++");
        const Solution cold = solve(isingAt(0.51), {.objective = total});
        const Solution warm = solve(isingAt(0.51), resumedFrom(solve(isingAt(0.5), {.objective = total}), total));
        QCOMPARE(warm.status, Status::Optimal);
        QCOMPARE_LT(warm.iterations.size(), cold.iterations.size());
    }

    void withNoEditTheLastAnswerIsProvedAtOnce()
    {
        const Problem problem = sparseProblem(20, 3);
        const Solution again = solve(problem, resumedFrom(solve(problem)));
        QCOMPARE(again.status, Status::Optimal);
        QCOMPARE(again.iterations.size(), 1U);
    }

    void anAnswerToAnotherProblemDoesNoHarm()
    {
        const Problem problem = sparseProblem(12, 4);
        for (const Solution &previous :
             {Solution(), solve(sparseProblem(12, 5)), solve(sparseProblem(9, 5)),
              solve(problem, {.method = Method::Entropic}), solve(problem, {.objective = {Objective::Discounted}})})
            VERIFY_CLOSE(*solve(problem, resumedFrom(previous)).cost, *solve(problem).cost, 1e-10, "cost");
    }
};

LOCKSTEP_SUITE(ShortcutsTest)
#include "ShortcutsTest.moc"
