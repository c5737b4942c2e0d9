// The shortcuts for chains that move on through many classes, or whose states repeat each other.

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Generators.h"
#include "core/model/Families.h"
#include "core/solver/Solver.h"
#include "core/start/PatchedProduct.h"
#include "core/study/Lumping.h"
#include "core/study/Pairwise.h"
#include "tests/kernels/References.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

enum class Cycles { None, Loops, Some };

/// Each state moves a little way on, and the last `ends` absorb. They are numbered out of order.
Chain onwardChain(int size, int ends, Cycles cycles, Random &random)
{
    const auto stateAt = [size](int place) { return (place * 7 + 3) % size; };
    Matrix moves(size, size);
    for (int place = 0; place < size; ++place) {
        const std::span<double> row = moves.values().subspan(static_cast<std::size_t>(stateAt(place)) * size, size);
        for (int count = 0; count < 3; ++count)
            row[stateAt(place >= size - ends ? place : std::min(place + 1 + random.below(6), size - 1))] +=
                0.1 + random.uniform();
        if (cycles != Cycles::None && place % 3 == 1 && place < size - ends)
            row[stateAt(cycles == Cycles::Loops ? place : place - 1)] += 1;
        normalise(row);
    }
    return Chain(moves);
}

/// Each state becomes two, between which the moves to it are split unevenly.
Chain doubled(const Chain &chain, Random &random)
{
    Matrix moves(2 * chain.size(), 2 * chain.size());
    for (int state = 0; state < moves.rows(); ++state)
        chain.transitions().forEachIn(state / 2, [&](int target, double chance) {
            const int halves = random.below(3);
            moves(state, 2 * target) = chance * halves / 2;
            moves(state, 2 * target + 1) = chance * (2 - halves) / 2;
        });
    return Chain(moves);
}

} // namespace

class StructureTest : public QObject {
    Q_OBJECT

private slots:
    void oneSweepSolvesChainsWhoseOnlyCyclesAreLoops()
    {
        Random random(1);
        const Chain x = onwardChain(20, 2, Cycles::Loops, random);
        const Chain y = onwardChain(17, 1, Cycles::Loops, random);
        const auto plans = solve({x, y, uniformRandomCost(20, 17, random)}).coupling;
        SparseMatrix patches;
        for (int pair = 0; pair < plans->pairCount(); ++pair, patches.endRow())
            for (const auto &[target, chance] : pair % 5 == 0 ? plans->row(pair) : std::vector<Transition>())
                patches.append(target, chance);
        const PatchedProduct product(x.transitions(), y.transitions(), patches);
        std::vector<int> pairs;
        for (int pair = 0; pair < product.pairCount(); pair += 1 + pair % 2)
            pairs.push_back(pair);
        const ImplicitBlock block(product, product.pairCount(), pairs, 0.9);
        const std::vector<double> values = randomValues(block.size(), random);
        std::vector<double> image(values.size());
        std::vector<double> found(values.size());
        block.apply(values, image, {});
        QVERIFY(block.precondition(image, found, {}));
        VERIFY_CLOSE(largestGap(found, values), 0, 1e-13, "sweep");
    }

    void theQuickAnswerIsThatOfEveryStepOnAnyThreads()
    {
        Random random(2);
        for (const Cycles cycles : {Cycles::None, Cycles::Loops, Cycles::Some}) {
            for (const Objective objective :
                 {Objective::Average, Objective::Discounted, Objective::Total, Objective::Ever}) {
                const int ends = objective == Objective::Average ? 3 : 1;
                Matrix cost = uniformRandomCost(103, 101, random);
                for (double &value : cost.values())
                    value = value < (objective == Objective::Ever ? 0.97 : 0.1) ? 0 : value;
                cost((102 * 7 + 3) % 103, (100 * 7 + 3) % 101) = 0;
                const Problem problem(onwardChain(103, ends, cycles, random), onwardChain(101, ends, cycles, random),
                                      cost);
                SolverOptions options{.objective = {.kind = objective}};
                const Solution stepped = solve(problem, options);
                options.setStepsShown(false);
                options.threads = 1;
                const Solution quick = solve(problem, options);
                options.threads = 3;
                QVERIFY(quick.status == Status::Optimal && stepped.status == Status::Optimal);
                QCOMPARE(solve(problem, options).cost, quick.cost);
                VERIFY_CLOSE(*quick.cost, *stepped.cost, 1e-9, static_cast<int>(objective));
                if (cycles == Cycles::None && (objective == Objective::Total || objective == Objective::Discounted))
                    QVERIFY(quick.iterations.size() == 2 && stepped.iterations.size() > 2);
            }
        }
    }

    void theOnlyRoundThatIsAllowedHasItsBound()
    {
        Random random(5);
        const Problem problem(onwardChain(103, 1, Cycles::None, random), onwardChain(101, 1, Cycles::None, random),
                              uniformRandomCost(103, 101, random));
        SolverOptions options{.objective = {.kind = Objective::Discounted}};
        options.maxIterations = 1;
        const double bound = *solve(problem, options).lowerBound;
        options.setStepsShown(false);
        VERIFY_CLOSE(*solve(problem, options).lowerBound, bound, 1e-9, "bound");
    }

    void theEstimateOfMemoryCountsTheFactorsOfLongThinChains()
    {
        Random random(4);
        const Chain thin = birthDeathChain(300, 0.3, 0.3);
        const Chain quick = randomChain(300, 3, random);
        QCOMPARE_GT(estimateMemory(thin, thin), 3 * estimateMemory(quick, quick));
        QCOMPARE_LT(estimateMemory(thin, quick), 1.5 * estimateMemory(quick, quick));
        const Chain ruin = memberOf(familyNamed("ruin"), {{"n", 299}, {"win", 0.5}}).chain;
        QCOMPARE_GT(estimateMemory(ruin, ruin), 3 * estimateMemory(quick, quick));
        const auto refusalAt = [&](double limit) {
            SolverOptions options;
            options.memoryLimit = limit;
            return refusalOf([&] { requireSolvable(thin, thin, options); });
        };
        VERIFY_CONTAINS(refusalAt(1e6), asQt(formatBytes(estimateMemory(thin, thin))));
        SolverOptions enough;
        enough.memoryLimit = 2 * estimateMemory(quick, quick); // it can do without the factors
        requireSolvable(thin, thin, enough);
    }

    void lumpingKeepsTheLeastCost()
    {
        Random random(3);
        for (int trial = 0; trial < 30; ++trial) {
            const Chain x = randomChain(5, 1 + trial % 3, random);
            const Chain y = trial % 2 == 0 ? randomChain(4, 2, random) : onwardChain(4, 2, Cycles::Loops, random);
            const Matrix few = uniformRandomCost(5, 4, random);
            QVERIFY(!lumped({x, y, few}));
            Matrix cost(10, 8);
            for (int pair = 0; pair < 80; ++pair)
                cost.values()[pair] = few(trial % 5 == 0 ? 0 : pair / 16, pair % 8 / 2);
            const Problem problem(doubled(x, random), doubled(y, random), cost);
            const std::optional<Problem> smaller = lumped(problem);
            QVERIFY(smaller && smaller->y().size() == 4);
            VERIFY_CLOSE(*solve(*smaller).cost, *solve(problem, {.method = Method::LinearProgram}).cost, 1e-8, trial);
        }
    }

    void statesWithOneCostButOtherFuturesStayApart()
    {
        const Chain ring(Matrix{{0.5, 0.5, 0, 0}, {0, 0.5, 0.5, 0}, {0, 0, 0.5, 0.5}, {0.5, 0, 0, 0.5}});
        QVERIFY(!lumped({ring, Chain(Matrix{{1}}), Matrix{{0}, {0}, {0}, {1}}}));
        QCOMPARE(lumped({ring, Chain(Matrix{{1}}), Matrix{{0}, {1}, {0}, {1}}}).value().x().size(), 2);
    }

    void aFirstCouplingIsGivenTheWholeChains()
    {
        const Chain ring(Matrix{{0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}});
        const Chain other(Matrix{{0.5, 0.5}, {0.5, 0.5}}, {"a", "b"}); // all pairs differ, so its states merge
        const std::array x{Item{"ring", {ring, {}}}};
        const std::array y{Item{"other", {other, {}}}};
        const SolverOptions options{.initialCoupling = solve({ring, other, Matrix(3, 2)}).coupling};
        VERIFY_CLOSE(pairwiseCosts(x, y, {.solver = options}).costs(0, 0), 1, 1e-12, "cost");
    }

    void lumpingKeepsThePeriod()
    {
        const Chain cycle(Matrix{{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}});
        QVERIFY(!lumped({cycle, Chain(Matrix{{1}}), Matrix{{0}, {1}, {0}, {1}}}));
        const Chain square(Matrix{{0, 0.5, 0, 0.5}, {0.5, 0, 0.5, 0}, {0, 0.5, 0, 0.5}, {0.5, 0, 0.5, 0}});
        QCOMPARE(lumped({square, Chain(Matrix{{1}}), Matrix(4, 1)}).value().x().size(), 2);
    }
};

LOCKSTEP_SUITE(StructureTest)
#include "StructureTest.moc"
