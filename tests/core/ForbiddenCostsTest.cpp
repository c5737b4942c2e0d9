#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/solver/Sensitivity.h"
#include "core/solver/Solver.h"
#include "core/solver/Verification.h"
#include "core/transport/LawTransport.h"
#include "tests/kernels/RationalValues.h"
#include "tests/support/Checks.h"
#include "tests/support/Starts.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

constexpr double OptimumBesideForbidden = 3.1589864162126;

/// The two pairs can be avoided, but only by plans whose trees hold them with no flow.
Problem withForbiddenPairs(double first, double second)
{
    return {randomWalk(Matrix{{4, 4, 1, 1}, {0, 1, 1, 1}, {0, 1, 1, 3}, {1, 0, 0, 0}}),
            randomWalk(Matrix{{1, 0, 0, 4}, {1, 1, 3, 0}, {0, 1, 0, 2}, {0, 3, 2, 0}}),
            Matrix{{1, 2, 9, 4}, {8, 5, 3, 3}, {first, 0, 8, 1}, {second, 1, 7, 3}}};
}

/// The same moves, but at each step each chain has an even chance of ending in a free state.
Problem endingWithForbiddenPairs(double forbidden)
{
    const Problem endless = withForbiddenPairs(forbidden, forbidden);
    const auto ending = [](const Chain &chain) {
        Matrix weights(5, 5);
        for (int from = 0; from < 5; ++from) {
            weights(from, 4) = 1;
            if (from < 4)
                chain.transitions().forEachIn(from, [&](int to, double chance) { weights(from, to) = chance; });
        }
        return randomWalk(weights);
    };
    Matrix cost(5, 5, 20);
    for (int x = 0; x < 4; ++x)
        std::ranges::copy(endless.cost().row(x), &cost(x, 0));
    cost(4, 4) = 0;
    return {ending(endless.x()), ending(endless.y()), cost};
}

} // namespace

class ForbiddenCostsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<double>("forbidden");
        for (const double forbidden : {1e6, 1e9, 1e12, 1e15, 1e30, 1e300})
            QTest::addRow("%g", forbidden) << forbidden;
    }

    void theLongRunIsProvedToTheDigitsOfWhatIsPaid()
    {
        QFETCH_GLOBAL(double, forbidden);
        for (const Problem &problem : {withForbiddenPairs(forbidden, forbidden), withForbiddenPairs(1e14, forbidden)}) {
            for (const Method method : {Method::Exact, Method::LinearProgram}) {
                const Solution solution = solve(problem, {.method = method});
                QCOMPARE(solution.status, Status::Optimal);
                VERIFY_CLOSE(*solution.cost, OptimumBesideForbidden, 1e-12, "cost");
                VERIFY_CLOSE(*solution.lowerBound, OptimumBesideForbidden, 1e-8, "bound");
                VERIFY_CLOSE(solution.bias(3, 0) / forbidden, 1, 1e-4, "the bias is of the true cost");
            }
            QCOMPARE(solve(problem, {.method = Method::OneStep}).status, Status::Converged);
        }
    }

    void soAreTheCostsFromAStart()
    {
        QFETCH_GLOBAL(double, forbidden);
        for (const Objective kind : {Objective::Discounted, Objective::Total}) {
            const ObjectiveOptions objective{kind, 0.9, StartLaw::at("0"), StartLaw::at("0")};
            const double exact = rationalValues(endingWithForbiddenPairs(1e4), objective)(0, 0);
            const Solution solution = solve(endingWithForbiddenPairs(forbidden), {.objective = objective});
            QCOMPARE(solution.status, Status::Optimal);
            VERIFY_CLOSE(*solution.cost, exact, 1e-11, "cost");
            VERIFY_CLOSE(*solution.lowerBound, exact, 2e-8, "bound");
            VERIFY_CLOSE(solution.startCost(3, 0) / (objective.stepWeight() * forbidden), 1, 1e-3, "from the pair");
        }
    }

    void theLastStepShowsTheAnswer()
    {
        QFETCH_GLOBAL(double, forbidden);
        std::vector<Step> steps;
        const Solution solution = solve(withForbiddenPairs(forbidden, forbidden), {},
                                        {.onStep = [&](const Step &step) { steps.push_back(step); }});
        QVERIFY(steps.front().gain > forbidden / 100);
        QCOMPARE(steps.back().gain, *solution.cost);
        QCOMPARE(steps.back().coupling, solution.coupling);
    }

    void aCostThatMustBePaidIsPaidInFull()
    {
        QFETCH_GLOBAL(double, forbidden);
        const Chain rare(Matrix{{1 - 1e-6, 1e-6}, {1, 0}});
        const Problem problem(rare, Chain(Matrix{{0.5, 0.5}, {0.25, 0.75}}), Matrix{{1, 2}, {forbidden, forbidden}});
        const Solution solution = solve(problem);
        QCOMPARE(solution.status, Status::Optimal);
        VERIFY_CLOSE(*solution.cost / rationalValues(problem)(0, 0), 1, 1e-9, "cost");
    }

    void verificationIsAsSharp()
    {
        QFETCH_GLOBAL(double, forbidden);
        const Problem problem = withForbiddenPairs(forbidden, forbidden);
        QCOMPARE(verifyCost(problem, OptimumBesideForbidden).verdict, Verification::Verdict::Agrees);
        QCOMPARE(verifyCost(problem, 3.1777).verdict, Verification::Verdict::Disagrees);
    }

    void theSlopesAndTheirKinksDoNotDependOnIt()
    {
        QFETCH_GLOBAL(double, forbidden);
        const auto slopesWith = [](double cost) {
            const Problem problem(randomWalk(Matrix{{1, 1}, {1, 3}}),
                                  randomWalk(Matrix{{1, 1, 0}, {1, 2, 0}, {1, 0, 0}}),
                                  Matrix{{0, 1, cost}, {1, 0, cost}});
            return sensitivityOf(problem, solve(problem));
        };
        const Sensitivity plain = slopesWith(1);
        const Sensitivity beside = slopesWith(forbidden);
        QVERIFY(std::isnan(plain.x.values[0]) && std::isnan(beside.x.values[0]));
        QCOMPARE(beside.mayBeTied, plain.mayBeTied);
        VERIFY_CLOSE(beside.xSides.raising.values[0], plain.xSides.raising.values[0], 1e-12, "slope");
    }

    void oneTransportAvoidsItAtTheLeastCost()
    {
        QFETCH_GLOBAL(double, forbidden);
        const Law uniform = Law::of(std::vector(8, 0.125));
        const Execution alone;
        for (int seed = 0; seed < 40; ++seed) {
            const auto costWith = [&](double large) {
                Random random(seed);
                Matrix cost = uniformRandomCost(8, 8, random);
                for (int pair = 0; pair < 64; ++pair)
                    if ((pair / 8 < 4) != (pair % 8 < 4))
                        cost.values()[pair] = large;
                return LawTransport(cost.values(), 8, alone).solve(uniform, uniform);
            };
            VERIFY_CLOSE(costWith(forbidden), costWith(100), 1e-10, seed);
        }
    }
};

LOCKSTEP_SUITE(ForbiddenCostsTest)
#include "ForbiddenCostsTest.moc"
