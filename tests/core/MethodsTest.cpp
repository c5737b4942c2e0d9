// The entropic method and the baselines.

#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/entropic/EntropicRows.h"
#include "core/entropic/FactoredCoupling.h"
#include "core/methods/MethodTable.h"
#include "core/solver/Baselines.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

SolverOptions entropic(double xi, int steps = 0)
{
    return {.method = Method::Entropic, .threads = 1, .entropic = {xi, {steps}}};
}

double largestDifference(const Coupling &first, const Coupling &second)
{
    double largest = 0;
    for (int pair = 0; pair < first.pairCount(); ++pair) {
        std::vector<double> difference(first.pairCount());
        for (const auto &[target, probability] : first.row(pair))
            difference[target] += probability;
        for (const auto &[target, probability] : second.row(pair))
            difference[target] -= probability;
        largest = std::max(largest, largestMagnitude(difference));
    }
    return largest;
}

void verifyHonest(const Problem &problem, const Solution &solution, double optimum, const QString &context)
{
    const double span = spanOf(problem.cost());
    QVERIFY2(solution.status == Status::Converged || solution.status == Status::Optimal, qPrintable(context));
    VERIFY_CLOSE(marginalError(problem, *solution.coupling), 0, 1e-13, context);
    VERIFY_CLOSE(stationarityError(*solution.coupling, solution.stationary.values()), 0, 1e-10, context);
    VERIFY_CLOSE(dot(solution.stationary.values(), problem.cost().values()), *solution.cost,
                 1e-10 * span + 1e-14 * std::abs(optimum), context);
    QVERIFY2(*solution.lowerBound <= optimum + 1e-9 * span && optimum <= *solution.cost + 1e-9 * span,
             qPrintable(context));
}

} // namespace

class MethodsTest : public QObject {
    Q_OBJECT

private slots:
    void everyMethodIsFeasibleAndHonest_data() { addKindRows(); }

    void everyMethodIsFeasibleAndHonest()
    {
        QFETCH(Kind, kind);
        for (int seed = 0; seed < 25; ++seed) {
            const Problem problem = problemOfKind(kind, seed, 7);
            const double optimum = *solve(problem).cost;
            for (const double xi : {0.0, 1e-9, 3.0, 200.0, 1e5, 1e300})
                for (const int steps : {0, 1, 30})
                    verifyHonest(problem, solve(problem, entropic(xi, steps)), optimum,
                                 QString("seed %1, ξ %2, %3 steps").arg(seed).arg(xi).arg(steps));
            const Baselines baselines = findBaselines(problem, true);
            for (const auto &[method, cost] :
                 {std::pair{Method::Independent, baselines.independent}, {Method::OneStep, *baselines.oneStep}}) {
                const Solution solution = solve(problem, {.method = method});
                verifyHonest(problem, solution, optimum, QString::number(seed));
                VERIFY_CLOSE(*solution.cost, cost, 1e-12, seed);
            }
            QCOMPARE_LE(*baselines.marginal, optimum + 1e-12);
        }
    }

    void theEntropicCostIsWithinItsEntropyOfTheOptimum_data() { addKindRows(); }

    void theEntropicCostIsWithinItsEntropyOfTheOptimum()
    {
        QFETCH(Kind, kind);
        for (int seed = 0; seed < 40; ++seed) {
            const Problem problem = problemOfKind(kind, seed, 7);
            const double optimum = *solve(problem).cost;
            VERIFY_CLOSE(*solve(problem, entropic(0)).cost, *solve(problem, {.method = Method::Independent}).cost, 1e-9,
                         seed);
            for (const double xi : {20.0, 2000.0})
                VERIFY_CLOSE(*solve(problem, entropic(xi)).cost, optimum, std::log(problem.pairCount()) / xi,
                             QString("seed %1, ξ %2").arg(seed).arg(xi));
        }
    }

    void aStoppedSolveReturnsItsBestCoupling()
    {
        int rises = 0;
        for (int seed = 0; seed < 40; ++seed) {
            const Problem problem = problemOfKind(Kind::Dense, seed, 7);
            std::stop_source source;
            double least = Infinity;
            const auto stopOnARise = [&](const Step &step) {
                if (step.gain > least + 1e-6)
                    source.request_stop();
                least = std::min(least, step.gain);
            };
            const Solution stopped = solve(problem, entropic(200, 1), {source.get_token(), {}, stopOnARise});
            if (stopped.status != Status::Cancelled)
                continue;
            ++rises;
            QCOMPARE(*stopped.cost, least);
            VERIFY_CLOSE(dot(stopped.stationary.values(), problem.cost().values()), least, 1e-9, seed);
            VERIFY_CLOSE(stationarityError(*stopped.coupling, stopped.stationary.values()), 0, 1e-10, seed);
        }
        QCOMPARE_GT(rises, 0);
    }

    void xiIsInUnitsOfOneOverCost()
    {
        const Problem problem = softmaxProblem(8);
        const double cost = *solve(problem, entropic(40, 60)).cost;
        for (const double factor : {1e-200, 1e-8, 1e8, 1e200}) {
            Matrix scaled = problem.cost();
            for (double &value : scaled.values())
                value = factor * (value + 5);
            VERIFY_CLOSE(*solve({problem.x(), problem.y(), scaled}, entropic(40 / factor, 60)).cost / factor - 5, cost,
                         1e-9, factor);
        }
    }

    void sharedAndLogarithmicKernelsGiveTheSameRows()
    {
        Random random(2);
        // Large enough, in the second case, for the first steps to be taken in single precision.
        for (const auto &[size, tolerance] : {std::pair{9, 1e-12}, {32, 1e-6}}) {
            const Problem problem(randomChain(size, size / 2, random), softmaxChain(size, 1, random),
                                  uniformRandomCost(size, size, random));
            const PreparedProblem prepared(problem, {});
            for (const int steps : {1, 2, 7, 40}) {
                const auto shared = FactoredCoupling::solve(prepared, problem.cost(), 25, {steps}, nullptr, {});
                VERIFY_CLOSE(
                    largestDifference(*shared, *solveEntropicRows(prepared, problem.cost(), 25, {steps}, {}).coupling),
                    0, tolerance, steps);
            }
        }
    }

    void aLargeEntropicProblemIsHonestByEitherEvaluation()
    {
        const Problem problem = softmaxProblem(48);
        const double optimum = *solve(problem).cost;
        SolverOptions options = entropic(100, 40);
        const Solution byPowers = solve(problem, options);
        verifyHonest(problem, byPowers, optimum, "powers");
        QCOMPARE_GT(*byPowers.lowerBound, optimum / 2);
        options.threads = 3;
        options.lawAtEveryStep = false;
        QVERIFY(solve(problem, options).cost == byPowers.cost);
        options.entropic.gainSteps = 0;
        VERIFY_CLOSE(*solve(problem, options).cost, *byPowers.cost, 1e-8, "Krylov");
        verifyHonest(problem, solve(problem, entropic(1e5, 40)), optimum, "sharp");
    }

    void eachMethodIsAsItsDescriptionSays()
    {
        const Problem problem = softmaxProblem(4);
        const Problem exchanged(problem.y(), problem.x(), problem.cost().transposed());
        QCOMPARE(methods().back(), Method::LinearProgram);
        for (const Method method : methods()) {
            const MethodDescription &description = descriptionOf(method);
            const Solution solution = solve(problem, {.method = method});
            QCOMPARE(methodNamed(description.name), method);
            QCOMPARE(solution.coupling != nullptr, description.hasCoupling);
            QCOMPARE(solution.iterations.size() > 1, description.isIterative);
            QCOMPARE(std::ssize(description.linesFor(Objective::Average)),
                     description.isIterative       ? 4
                         : description.hasCoupling ? 3
                                                   : 2);
            QCOMPARE(QString(description.narrationFor(Objective::Average).text).contains("%1"),
                     !description.isIterative);
            QCOMPARE(solve(problem, {.method = method, .entropic = {.xi = 1}}).cost != solution.cost,
                     description.usesEntropicOptions);
            if (description.isSymmetric)
                VERIFY_CLOSE(*solve(exchanged, {.method = method}).cost, *solution.cost, 1e-12, description.title.text);
        }
    }

    void theBaselinesOfTheFork()
    {
        const Baselines baselines = findBaselines(forkProblem(), true);
        QCOMPARE(*baselines.oneStep, 5.0 / 3);
        QCOMPARE(baselines.independent, 4.0 / 3);
        const Solution marginal = solve(forkProblem(), {.method = Method::Marginal});
        QCOMPARE(*marginal.cost, 5.0 / 6);
        QVERIFY(!marginal.coupling && !marginal.lowerBound && marginal.startGain.isEmpty());
        QCOMPARE(sum(marginal.stationary.row(2)), 0.25);
    }
};

LOCKSTEP_SUITE(MethodsTest)
#include "MethodsTest.moc"
