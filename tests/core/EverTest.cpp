// The chance of ever paying, against value iteration and a linear program; and continuous time.

#include "core/base/Numeric.h"
#include "core/chain/CostPresets.h"
#include "core/solver/Solver.h"
#include "core/solver/Verification.h"
#include "core/study/Bisimulation.h"
#include "core/transport/LawTransport.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/support/Starts.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Value iteration from 0, which knows nothing of settling. It rises to the least chance.
std::vector<double> chancesByIteration(const Problem &problem)
{
    std::vector<double> values(problem.pairCount());
    const Matrix p = problem.x().transitions().toDense();
    const Matrix q = problem.y().transitions().toDense();
    const Execution alone;
    for (double change = 1; change > 1e-14;) {
        const std::vector<double> old = values;
        LawTransport transport(old, q.rows(), alone);
        change = 0;
        for (int pair = 0; pair < problem.pairCount(); ++pair) {
            values[pair] = problem.cost().values()[pair] > 0
                ? 1
                : transport.solve(Law::of(p.row(pair / q.rows())), Law::of(q.row(pair % q.rows())));
            change = std::max(change, values[pair] - old[pair]);
        }
    }
    return values;
}

Matrix randomRates(int size, Random &random)
{
    Matrix rates(size, size);
    std::ranges::generate(rates.values(), [&] { return 0.1 + 3 * random.uniform(); });
    return rates;
}

/// I + step·G. As the step shrinks nothing changes, once it is short enough.
Chain eulerChain(Matrix rates, double step)
{
    for (int state = 0; state < rates.rows(); ++state) {
        rates(state, state) = 0;
        rates(state, state) = 1 / step - sum(rates.row(state));
    }
    for (double &rate : rates.values())
        rate *= step;
    return Chain(rates);
}

} // namespace

class EverTest : public QObject {
    Q_OBJECT

private slots:
    void theChanceIsTheLimitOfValueIteration()
    {
        int between = 0;
        for (const Kind kind :
             {Kind::Dense, Kind::Sparse, Kind::Uniform, Kind::Periodic, Kind::Absorbing, Kind::Reducible, Kind::Ring}) {
            for (int seed = 1; seed < 80; seed += 2) {
                auto [problem, options] = startCaseOfKind(kind, seed, 5);
                options.objective.kind = Objective::Ever;
                const Solution solution = solve(problem, options);
                QCOMPARE(solution.status, Status::Optimal);
                const std::vector<double> chances = chancesByIteration(problem);
                double paid = 0;
                for (int pair = 0; pair < problem.pairCount(); ++pair) {
                    VERIFY_CLOSE(solution.startCost.values()[pair], chances[pair], 1e-9, seed);
                    between += chances[pair] > 0.01 && chances[pair] < 0.99 ? 1 : 0;
                    paid += problem.cost().values()[pair] > 0 ? solution.occupancy.values()[pair] : 0;
                }
                VERIFY_CLOSE(paid, *solution.cost, 1e-9, seed);
                QCOMPARE(verifyCost(problem, *solution.cost, options.objective).verdict, Verification::Verdict::Agrees);
                if (seed < 10)
                    VERIFY_CLOSE(samplePairs(problem, solution, 40'000, seed).runningMean.back(), *solution.cost, 0.04,
                                 seed);
            }
        }
        QVERIFY(between > 100);
    }

    void tinyProbabilitiesAndLargeChainsAreProved()
    {
        for (const Kind kind : {Kind::Sticky, Kind::Sparse, Kind::Absorbing}) {
            for (int seed = 1; seed < 20; seed += 2) {
                auto [problem, options] = startCaseOfKind(kind, seed, kind == Kind::Sticky ? 6 : 40);
                options.objective.kind = Objective::Ever;
                QVERIFY2(solve(problem, options).status == Status::Optimal, qPrintable(QString::number(seed)));
            }
        }
    }

    void statesThatBehaveAlikeMakeASmallerChain()
    {
        const Chain chain(
            Matrix{{0, 0, 0.5, 0.5, 0}, {0, 0, 1, 0, 0}, {0.5, 0, 0, 0, 0.5}, {0, 0.5, 0, 0, 0.5}, {0, 0, 0, 0, 1}});
        Matrix differ(5, 5);
        for (int state = 0; state < 4; ++state)
            differ(state, 4) = differ(4, state) = 1;
        const Problem problem(chain, chain, differ);
        const Bisimulation alike = bisimulationOf(problem, solve(problem, {.objective = {Objective::Ever}}));
        QCOMPARE(alike.classOf, (std::vector{0, 0, 1, 1, 2}));
        QVERIFY(alike.quotient == Chain(Matrix{{0, 1, 0}, {0.5, 0, 0.5}, {0, 0, 1}}, {"0 | 1", "2 | 3", "4"}));

        const Problem order(chain, chain, presetCost(CostPreset::Above, {chain.names()}, {chain.names()}));
        QCOMPARE(order.cost()(3, 1) - order.cost()(1, 3), 1.0);
        VERIFY_CONTAINS(refusalOf([&] { bisimulationOf(order, solve(order, {.objective = {Objective::Ever}})); }),
                        "same label");
    }

    void continuousTimeIsTheLimitOfShortSteps()
    {
        constexpr double Short = 1e-3;
        for (int seed = 0; seed < 30; ++seed) {
            Random random(seed);
            const Matrix g = randomRates(3, random);
            const Matrix h = seed % 2 == 0 ? g : randomRates(3, random);
            const Matrix cost{{0, 1, 2}, {1, 0, 1}, {2, 1, 0}};
            const Problem exact(Chain::ofRates(g), Chain::ofRates(h), cost);
            const Problem stepped(eulerChain(g, Short), eulerChain(h, Short), cost);
            const SolverOptions options{.objective = seed % 2 == 0 ? totalFrom("0", "2") : ObjectiveOptions()};
            VERIFY_CLOSE(*solve(exact, options).cost, *solve(stepped, options).cost * (seed % 2 == 0 ? Short : 1), 1e-9,
                         seed);
            VERIFY_CONTAINS(refusalOf([&] { solve(exact, {.objective = {Objective::Discounted}}); }),
                            "need a time step");
            VERIFY_CONTAINS(refusalOf([&] { solve({exact.x(), stepped.y(), cost}); }), "the other moves in steps");
        }
    }
};

LOCKSTEP_SUITE(EverTest)
#include "EverTest.moc"
